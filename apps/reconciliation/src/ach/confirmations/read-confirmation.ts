import type { IsoDate } from '@fisc/calendar';
import { type Layout, readFixedWidth } from '@fisc/fixed-width';
import type { Cents } from '@fisc/money';
import type { Settings } from '@fisc/settings';
import { cell, describeTableProblem, optional, readTable, required } from '@fisc/tables';
import { maskDigits, quote } from '@fisc/text';
import { storable, unreadable, warningsOf } from '../../bank';
import { plainNameOf } from '../ach-files/ach-file';

export type BankWords = Pick<Settings['reconciliation'], 'confirmationColumns' | 'confirmationStatuses'>;

/** One row of a confirmation. Without a trace number it is about the whole file. */
export interface StatedVerdict {
  row: number;
  fileName?: string;
  traceNumber?: string;
  status: 'accepted' | 'rejected';
  reason?: string;
  settlementDate?: IsoDate;
  amountCents?: Cents;
}
type Row = Omit<StatedVerdict, 'status'> & { status: string };

export interface Reading {
  verdicts: StatedVerdict[];
  warnings: string[];
}

const LIMITS = { maxRows: 1_000_000 };
const LONGEST_REASON = 200;
const TRACE_LENGTH = 15;
const STATUSES = ['accepted', 'rejected', 'pending'] as const;

function columnsOf({ confirmationColumns = [] }: BankWords) {
  const named = (column: string) =>
    confirmationColumns.filter(([name]) => name === column).map(([, heading]) => heading);
  return {
    fileName: optional(cell.text(200), ...named('fileName')),
    traceNumber: optional(cell.code(TRACE_LENGTH), ...named('traceNumber')),
    status: required(cell.text(100), ...named('status')),
    reason: optional(cell.text(), ...named('reason')),
    settlementDate: optional(cell.date(), ...named('settlementDate')),
    amountCents: optional(cell.cents(), ...named('amount')),
  };
}

/** A table with a status, and a file's name or a trace number, whatever is wrong with its rows. */
export function isConfirmationTable(bytes: Uint8Array, words: BankWords): boolean {
  const { status, fileName, traceNumber } = columnsOf(words);
  return [{ fileName }, { traceNumber }].some((subject) => {
    const columns = Object.entries({ status, ...subject }).map(
      ([key, column]) => [key, { ...column, required: true }] as const,
    );
    // With no rows allowed, reading stops right after the header.
    const { problems } = readTable(bytes, Object.fromEntries(columns), { maxRows: 0 });
    return problems.every(({ code }) => ['too_many_rows', 'duplicate_column'].includes(code));
  });
}

export function readConfirmationTable(bytes: Uint8Array, words: BankWords): Reading {
  const table = readTable(bytes, columnsOf(words), LIMITS);
  if (table.problems.length > 0) throw unreadable(table.problems.map(describeTableProblem));
  const rows = table.rows.map(({ row, values }) => ({ row, ...values }));
  const unread = table.warnings.flatMap(({ column }) => column ?? []);
  // Trace numbers under an unknown heading would make each entry's verdict pass for the whole file's.
  const mayHideTraces =
    unread.some((heading) => /trace/i.test(heading)) || new Set(rows.map((row) => row.fileName)).size < rows.length;
  if (unread.length > 0 && mayHideTraces && !rows.some((row) => row.traceNumber)) {
    const headings = unread.map(quote).join(', ');
    throw unreadable([`No trace numbers were found. If one of ${headings} holds them, set FISC_CONFIRMATION_COLUMNS.`]);
  }
  return verdictsOf(rows, words, table.warnings.map(describeTableProblem));
}

/** Each record with a `status` is a verdict. A `fileName` holds for the records after it too. */
export function readConfirmationRecords(bytes: Uint8Array, layout: Layout, words: BankWords): Reading {
  const { records, problems } = readFixedWidth(bytes, layout);
  const warnings = warningsOf(problems);
  let fileName: string | undefined;
  const rows = records.flatMap(({ line, fields }): Row[] => {
    const textOf = (name: string) => fields[name]?.toString();
    fileName = textOf('fileName') ?? fileName;
    const status = textOf('status');
    const traceNumber = textOf('traceNumber')?.padStart(TRACE_LENGTH, '0');
    const amountCents = typeof fields.amountCents === 'number' ? fields.amountCents : undefined;
    const details = { reason: textOf('reason'), settlementDate: textOf('settlementDate'), amountCents };
    return status ? [{ row: line, fileName, traceNumber, status, ...details }] : [];
  });
  return verdictsOf(rows, words, warnings);
}

function verdictsOf(rows: Row[], { confirmationStatuses = [] }: BankWords, warnings: string[]): Reading {
  const spellings = [...STATUSES.map((status) => [status, status] as const), ...confirmationStatuses];
  const meanings = new Map(spellings.map(([status, word]) => [word.toLowerCase(), status]));
  const faults: string[] = [];
  const verdicts = rows.flatMap((row): StatedVerdict[] => {
    const status = meanings.get(row.status.toLowerCase());
    if (!status) {
      faults.push(
        `row ${row.row}, status: ${quote(row.status)} is not ACCEPTED or REJECTED. Set FISC_CONFIRMATION_STATUSES.`,
      );
    } else if (!row.fileName && !row.traceNumber)
      faults.push(`row ${row.row}: It names neither a file nor a trace number.`);
    if (!status || status === 'pending') return [];
    const reason = row.reason && storable(maskDigits(row.reason).slice(0, LONGEST_REASON));
    return [{ ...row, fileName: row.fileName && storable(plainNameOf(row.fileName)), status, reason }];
  });
  const allFaults = [...faults, ...selfContradictions(verdicts)];
  if (allFaults.length > 0) throw unreadable(allFaults);
  return { verdicts, warnings };
}

/** An accepted file can have rejected entries. Nothing else in one confirmation may disagree. */
function selfContradictions(verdicts: StatedVerdict[]): string[] {
  const keyOf = (fileName = '', traceNumber = '') => `${fileName}/${traceNumber}`;
  const last = new Map(verdicts.map((verdict) => [keyOf(verdict.fileName, verdict.traceNumber), verdict]));
  return verdicts.flatMap(({ row, fileName, traceNumber, status }) => {
    const ofFile = last.get(keyOf(fileName));
    const other = ofFile?.status === 'rejected' ? ofFile : last.get(keyOf(fileName, traceNumber));
    return other && other.status !== status
      ? `row ${row}: It contradicts row ${other.row}. Ask the bank which holds.`
      : [];
  });
}
