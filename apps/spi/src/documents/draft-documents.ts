import { LINE_KINDS, type TotalLine } from '@fisc/contracts';
import { chunksOf, groupBy } from '@fisc/database';
import { type Cents, formatDollars, sumBy } from '@fisc/money';

export interface Draft {
  agency: string;
  totalCents: Cents;
  lines: TotalLine[];
}

const NUMBER_LENGTH = 11;

const totalOf = (lines: readonly TotalLine[]) => sumBy(lines, (line) => line.amountCents);
const byKind = (a: TotalLine, b: TotalLine) => LINE_KINDS.indexOf(a.kind) - LINE_KINDS.indexOf(b.kind);

function requireTotal(lines: readonly TotalLine[], expected: Cents): void {
  if (totalOf(lines) === expected) return;
  throw new Error(`The lines add up to ${formatDollars(totalOf(lines))}, and must be ${formatDollars(expected)}.`);
}

function draftsOf(agency: string, lines: readonly TotalLine[], mostLines: number): Draft[] {
  const posted = lines.filter((line) => line.amountCents !== 0).sort(byKind);
  return Array.from(chunksOf(posted, mostLines), (chunk) => ({ agency, totalCents: totalOf(chunk), lines: chunk }));
}

/** One document for each distributing agency, and another past the limit of lines. Nothing is netted. */
export function draftTransfer(lines: readonly TotalLine[], bankAmount: Cents, mostLines: number): Draft[] {
  requireTotal(lines, bankAmount);
  return [...groupBy(lines, (line) => line.agency)].flatMap(([agency, own]) => draftsOf(agency, own, mostLines));
}

/** An adjustment moves no cash, so its lines stay together, under the agency that gains most. */
export function draftAdjustment(lines: readonly TotalLine[], mostLines: number): Draft[] {
  requireTotal(lines, 0);
  const [gainer] = [...groupBy(lines, (line) => line.agency)].sort(([, a], [, b]) => totalOf(b) - totalOf(a));
  return gainer ? draftsOf(gainer[0], lines, mostLines) : [];
}

export function documentNumber(prefix: string, sequence: number): string {
  const number = prefix + String(sequence).padStart(NUMBER_LENGTH - prefix.length, '0');
  if (number.length === NUMBER_LENGTH) return number;
  throw new Error(`The numbers under ${prefix} are used up. Set a shorter FISC_CC_NUMBER_PREFIX.`);
}
