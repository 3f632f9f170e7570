import { againstRule } from '@fisc/problems';
import type { Settings } from '@fisc/settings';
import { cell, CellRefusal, type CellType, describeTableProblem, optional, readTable, required } from '@fisc/tables';
import type { ExceptionReason } from './comparison';

export type BankWords = Pick<Settings['positivePay'], 'exceptionColumns' | 'exceptionReasons'>;

const PROBLEMS_SHOWN = 5;

/** What banks commonly call the reasons, besides their own names here. */
const USUAL_REASONS: [ExceptionReason, RegExp][] = [
  ['payee_mismatch', /payee/i],
  ['amount_mismatch', /amount/i],
  ['duplicate', /duplicate/i],
  ['voided', /void|stop|cancel/i],
  ['stale', /stale|expire/i],
  ['not_issued', /not?.?issue/i],
];

const warrantNumber: CellType<string> = (value) =>
  /^'?(\d{1,20})(\.0+)?$/.exec(value)?.[1] ?? new CellRefusal('It is not a warrant number, which has only digits.');

function columnsOf({ exceptionColumns = [] }: BankWords) {
  const named = (column: string) => exceptionColumns.filter(([name]) => name === column).map(([, heading]) => heading);
  return {
    warrantNumber: required(warrantNumber, 'check number', 'serial number', ...named('warrantNumber')),
    amountCents: required(cell.cents(), 'paid amount', 'presented amount', ...named('amount')),
    presentedOn: required(cell.date(), 'paid date', 'posted date', 'presented date', ...named('presentedOn')),
    reason: required(cell.text(200), 'exception reason', 'exception type', ...named('reason')),
    payeeName: optional(cell.text(200), 'payee', ...named('payeeName')),
    // Read only to tell our own decision file, whose other columns are the same, from an exception file.
    decision: optional(cell.text()),
  };
}

export function reasonMeant(bankReason: string, { exceptionReasons = [] }: BankWords): ExceptionReason {
  const word = bankReason.toLowerCase();
  const [mapped] = exceptionReasons.find(([, each]) => each.toLowerCase() === word) ?? [];
  const [usual] = USUAL_REASONS.find(([, pattern]) => pattern.test(word)) ?? [];
  return mapped ?? usual ?? 'other';
}

/** A table with an exception file's columns, whatever is wrong with its rows. */
export function isExceptionFile(bytes: Uint8Array, words: BankWords): boolean {
  const { warrantNumber: number, reason } = columnsOf(words);
  const { problems } = readTable(bytes, { warrantNumber: number, reason });
  return problems.every(({ code, row }) => code !== 'missing_column' && row !== null);
}

/** The items of the bank's exception file, or a Problem that names the rows which cannot be read. */
export function readExceptionFile(bytes: Uint8Array, words: BankWords) {
  const { rows, problems } = readTable(bytes, columnsOf(words));
  const faults = [
    ...problems.map(describeTableProblem),
    ...rows.flatMap(({ row, values }) => {
      if (values.decision) return `row ${row}: It holds a decision. Decide at /v1/positive-pay-exceptions instead.`;
      return values.amountCents > 0 ? [] : `row ${row}, amount: It must be more than zero.`;
    }),
  ];
  if (faults.length > 0) {
    const more = faults.length > PROBLEMS_SHOWN ? ` There are ${faults.length - PROBLEMS_SHOWN} more.` : '';
    throw againstRule('unreadable_exception_file', faults.slice(0, PROBLEMS_SHOWN).join(' ') + more);
  }
  return rows.map(({ values: { warrantNumber, amountCents, presentedOn, payeeName, reason } }) => {
    return { warrantNumber, amountCents, presentedOn, payeeName: payeeName ?? null, bankReason: reason };
  });
}
