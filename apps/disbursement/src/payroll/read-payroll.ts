import type { ImportProblem } from '@fisc/http';
import { cell, CellRefusal, type CellType, optional, readTable, required, type RowOf } from '@fisc/tables';
import type { z } from 'zod';
import { fundCell } from '../sheets/file-rows';
import { ITEM_KINDS, RUN_TYPES } from './payroll-run.entity';
import { newItem, runHead, type RunHead } from './payroll-runs.schemas';
import type { PlacedItem } from './run-checks';

/** Never padded and never quoted: a lost leading zero cannot be told from a slip of the hand. */
const ssn: CellType<string> = (text) => {
  const digits = text.replace(/^'|\.0+$|[\s-]/g, '');
  return /^\d{9}$/.test(digits) ? digits : new CellRefusal('It is not nine digits. Write it as 000-00-0000.');
};

const kind = cell.oneOf(ITEM_KINDS, { pay: 'net_pay', net: 'net_pay' });

/** A column's first name is its heading in messages. */
const COLUMNS = {
  kind: optional(kind, 'Kind'),
  vendorNumber: required(cell.code(11), 'Vendor number', 'Vendor', 'Payee number'),
  mailCode: required(cell.code(3), 'Mail code'),
  fund: required(fundCell, 'Fund'),
  object: required(cell.code(10, 0), 'Object', 'Object code'),
  amountCents: required(cell.cents(), 'Amount', 'Net pay'),
  employeeNumber: optional(cell.code(11), 'Employee number'),
  deductionCode: optional(cell.code(9, 0), 'Deduction code'),
  caseId: optional(cell.text(20), 'Case ID', 'Case number'),
  ssn: optional(ssn, 'SSN'),
  medicalSupport: optional(cell.yesNo(), 'Medical support'),
  name: optional(cell.text(100), 'Parent name'),
  fipsCode: optional(cell.code(7, 5), 'FIPS code'),
  employmentEnded: optional(cell.yesNo(), 'Employment ended'),
  payeeName: optional(() => undefined, 'Payee name', 'Payee', 'Employee name'),
};

/** The rows above the header: a label, and its value beside it. */
const TITLES: Record<keyof RunHead, [label: string, type: CellType<string | number>]> = {
  agency: ['Agency', cell.code(3)],
  reference: ['Reference', cell.text(100)],
  type: ['Type', cell.oneOf(RUN_TYPES, { 'contract worker': 'contract', leave: 'leave_payout' })],
  payDate: ['Pay date', cell.date()],
  budgetYear: ['Budget year', cell.integer()],
  controlTotalCents: ['Control total', cell.cents()],
  controlCount: ['Control count', cell.integer()],
};

const HEADINGS = new Map<string, string | undefined>([
  ...Object.entries(COLUMNS).map(([key, { aliases }]) => [key, aliases[0]] as const),
  ...Object.entries(TITLES).map(([key, [label]]) => [key, label] as const),
  ['childSupport', 'Case ID'],
]);

/** What a file calls a field of the API. */
export const headingOf = (field: string): string => HEADINGS.get(field) ?? field;

export interface PayrollFile {
  head?: RunHead;
  items: PlacedItem[];
  problems: ImportProblem[];
  warnings: ImportProblem[];
}

function parse<T>(schema: z.ZodType<T>, values: object, row: number | null, problems: ImportProblem[]): T | undefined {
  const { data, error } = schema.safeParse(values, { reportInput: true });
  const missing = row
    ? 'It is empty. Fill it in.'
    : 'Add a row above the header with this label, and its value beside it.';
  for (const { path, input, message } of error?.issues ?? []) {
    const column = headingOf(String(path.at(-1)));
    problems.push({ row, column, message: input === undefined ? missing : `It is not valid: ${message}.` });
  }
  return data;
}

function headOf(titleRows: string[][], given: Partial<RunHead>, problems: ImportProblem[]): RunHead | undefined {
  const values: Record<string, unknown> = { ...given };
  const before = problems.length;
  for (const [key, [label, type]] of Object.entries(TITLES)) {
    const pattern = new RegExp(`^(?:run[ _]?)?${label.replace(' ', '[ _]?')}\\s*[:\t]\\s*(.+)$`, 'i');
    for (const text of titleRows.flatMap((cells) => pattern.exec(cells.join('\t'))?.[1] ?? [])) {
      const context = { heading: label, decimalComma: /,\d\d?$/.test(text), dayFirst: false };
      const value = type(text.replaceAll('\t', ' '), context);
      const refuse = (message: string) => problems.push({ row: null, column: label, message });
      if (value instanceof CellRefusal) refuse(value.message);
      else if ((values[key] ??= value) !== value) refuse('It is given twice, with different values. Keep only one.');
    }
  }
  return problems.length > before ? undefined : parse(runHead, values, null, problems);
}

function itemOf({ caseId, ssn, medicalSupport, name, fipsCode, employmentEnded, ...item }: RowOf<typeof COLUMNS>) {
  const support = { caseId, ssn, medicalSupport, name, fipsCode, employmentEnded };
  // An export can repeat the employee's SSN on every row. It is kept only where the addendum needs it.
  return item.kind === 'child_support' || caseId ? { ...item, childSupport: support } : item;
}

/** Reads a CSV file or a workbook. `given` stands in for rows above the header, and must agree with any that are there. */
export function readPayroll(bytes: Uint8Array, given: Partial<RunHead>): PayrollFile {
  const table = readTable(bytes, COLUMNS);
  const problems: ImportProblem[] = [...table.problems];
  const isUnread = table.rows.length === 0 && table.titleRows.length === 0 && problems.length > 0;
  const head = isUnread ? undefined : headOf(table.titleRows, given, problems);
  const items = table.rows.flatMap(({ row, values }) => {
    const item = parse(newItem, itemOf(values), row, problems);
    return item ? { ...item, position: row } : [];
  });
  return { head, items, problems, warnings: table.warnings };
}
