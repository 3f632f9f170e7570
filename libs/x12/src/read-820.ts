import type { IsoDate } from '@fisc/calendar';
import { type Cents, parseDecimal } from '@fisc/money';
import { readDate } from './elements';
import { splitSegments } from './segment-cursor';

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
}

/** Its ST segment comes first, or within reach of an ISA and a GS. */
export const is820 = (text: string): boolean => /(^ *|[^\w ])ST[^\w\s]820[^\w\s]/.test(text.slice(0, 400));

export const isCreditMemo = (line: ReadLine): boolean => line.qualifier === 'CM' || (line.amountCents ?? 0) < 0;

/** Reads an interchange, or bare segments such as a CCD+ `RMR`. Join addenda without trimming them. Never throws. */
export function read820(text: string): ReadRemittance {
  const remittance: ReadRemittance = { lines: [], adjustments: [] };
  let line: ReadLine | undefined;
  for (const { elements } of splitSegments(text)) {
    const [tag, first = '', second = ''] = elements;
    if (tag === 'BPR') {
      remittance.amountCents = parseDecimal(second);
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
        amountCents: parseDecimal(elements[4] ?? ''),
        grossCents: parseDecimal(elements[5] ?? ''),
        discountCents: parseDecimal(elements[6] ?? ''),
        adjustments: [],
      };
      remittance.lines.push(line);
    } else if (tag === 'ADX') {
      const adjustment = { amountCents: parseDecimal(first), reason: second, reference: elements[4] };
      (line ?? remittance).adjustments.push(adjustment);
    } else if (line) {
      if (tag === 'REF' && first === 'VV') line.claimNumber = second;
      if (tag === 'REF' && first === 'PO') line.purchaseOrder = second;
      if (tag === 'DTM' && first === '003') line.invoiceDate = readDate(second);
    }
  }
  return remittance;
}
