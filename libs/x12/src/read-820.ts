import type { IsoDate } from '@fisc/calendar';
import { type Cents, formatDollars, parseDecimal } from '@fisc/money';
import { readDate, splitSegments } from './segments';

export interface ReadLine {
  /** What `reference` is: `IV` an invoice, `CM` a credit memo, `PO` a purchase order, `R7` an account. */
  qualifier: string;
  reference: string;
  amountCents?: Cents;
  grossCents?: Cents;
  discountCents?: Cents;
  claimNumber?: string;
  purchaseOrder?: string;
  invoiceDate?: IsoDate;
  /** These explain `amountCents`, which already includes them. */
  adjustments: Adjustment[];
}

export interface Adjustment {
  amountCents?: Cents;
  reason: string;
  reference?: string;
}

/** Anyone's 820, so anything may be missing. Bank accounts are left out: the entry has the one that counts. */
export interface ReadRemittance {
  paymentNumber?: string;
  amountCents?: Cents;
  effectiveDate?: IsoDate;
  payer?: { name: string; id?: string };
  payee?: { name: string; id?: string };
  lines: ReadLine[];
  /** Adjustments to the payment as a whole, on top of its lines. */
  adjustments: Adjustment[];
  /** Where the text disagrees with itself, in words. */
  faults: string[];
}

export const is820 = (text: string): boolean =>
  /^\s*(ISA[^\w\s].*?[^\w\s])?ST[^\w\s]820[^\w\s]/s.test(text.slice(0, 400));

export const isCreditMemo = (line: ReadLine): boolean => line.qualifier === 'CM' || (line.amountCents ?? 0) < 0;

/** Reads an interchange, or bare segments such as a CCD+ `RMR`. Join addenda without trimming them. Never throws. */
export function read820(text: string): ReadRemittance {
  const segments = splitSegments(text).map(({ elements }) => elements);
  const remittance: ReadRemittance = { lines: [], adjustments: [], faults: envelopeFaults(segments) };
  const amount = (element: string | undefined, name: string) => {
    const cents = element ? parseDecimal(element) : undefined;
    if (element && cents === undefined) remittance.faults.push(`${name} is not an amount in dollars and cents.`);
    return cents;
  };

  let line: ReadLine | undefined;
  for (const elements of segments) {
    const [tag, first = '', second = ''] = elements;
    if (tag === 'BPR') {
      remittance.amountCents = amount(second, 'BPR02');
      remittance.effectiveDate = readDate(elements[16]);
    } else if (tag === 'TRN') {
      remittance.paymentNumber = second;
    } else if (tag === 'N1' && (first === 'PR' || first === 'PE')) {
      remittance[first === 'PR' ? 'payer' : 'payee'] ??= { name: second, id: elements[4] };
    } else if (tag === 'ENT') {
      line = undefined;
    } else if (tag === 'RMR') {
      line = {
        qualifier: first,
        reference: second,
        amountCents: amount(elements[4], 'RMR04'),
        grossCents: amount(elements[5], 'RMR05'),
        discountCents: amount(elements[6], 'RMR06'),
        adjustments: [],
      };
      remittance.lines.push(line);
    } else if (tag === 'ADX') {
      const adjustment = { amountCents: amount(first, 'ADX01'), reason: second, reference: elements[4] };
      (line ?? remittance).adjustments.push(adjustment);
    } else if (line) {
      if (tag === 'REF' && first === 'VV') line.claimNumber = second;
      if (tag === 'REF' && first === 'PO') line.purchaseOrder = second;
      if (tag === 'DTM' && first === '003') line.invoiceDate = readDate(second);
    }
  }
  remittance.faults.push(...totalFaults(remittance));
  return remittance;
}

function totalFaults({ amountCents, lines, adjustments }: ReadRemittance): string[] {
  if (amountCents === undefined || lines.length === 0) return [];
  const total = [...lines, ...adjustments].reduce((sum, part) => sum + BigInt(part.amountCents ?? 0), 0n);
  if (total === BigInt(amountCents)) return [];
  return [`Its lines add up to ${formatDollars(total)}, but BPR02 is ${formatDollars(amountCents)}.`];
}

const ENVELOPES = [
  { opener: 'ISA', controlAt: 13, closer: 'IEA' },
  { opener: 'GS', controlAt: 6, closer: 'GE' },
  { opener: 'ST', controlAt: 2, closer: 'SE' },
];

function envelopeFaults(segments: string[][]): string[] {
  const faults: string[] = [];
  for (const { opener, controlAt, closer } of ENVELOPES) {
    const first = segments.findIndex(([tag]) => tag === opener);
    if (first < 0) continue;
    const last = segments.findIndex(([tag]) => tag === closer);
    const [, count, control] = segments[last] ?? [];
    const expectedControl = segments[first]?.[controlAt];
    if (last < 0) {
      faults.push(`Its ${opener} segment has no ${closer}, so it may be cut off.`);
    } else if (control !== expectedControl && Number(control) !== Number(expectedControl)) {
      faults.push(`The control numbers of ${opener} and ${closer} differ.`);
    } else if (closer === 'SE' && Number(count) !== last - first + 1) {
      faults.push(`SE01 does not count the ${last - first + 1} segments from ST to SE.`);
    }
  }
  return faults;
}
