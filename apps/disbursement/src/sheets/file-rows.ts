import { faultsOf, type ImportChange, type ImportProblem } from '@fisc/http';
import { type Cents, formatDollars } from '@fisc/money';
import type { Problem } from '@fisc/problems';
import { cell, CellRefusal, type CellType, type Columns, headingOf, readTable, type RowOf } from '@fisc/tables';

export interface FileRow<Values> {
  row: number;
  values: Values;
}
/** The rows that make one record. */
export type RowGroup<Values> = readonly [FileRow<Values>, ...FileRow<Values>[]];

/** SAAS gives a fund four positions, so one of fewer digits has lost its leading zeros. */
export const fundCell: CellType<string> = (text, context) =>
  /^(sub)?totals?$/i.test(text)
    ? new CellRefusal('A total is no fund. Remove this row.')
    : cell.code(10, 4)(text, context);

/** Text that may be all digits, which an export then ends with `.0`. */
export const referenceCell =
  (longest: number): CellType<string> =>
  (text, context) =>
    cell.text(longest)(text.replace(/^(\d+)\.0$/, '$1'), context);

/** A file that is being imported, with all that is found in it on the way. */
export class ImportedFile<C extends Columns> {
  readonly rows: FileRow<RowOf<C>>[];
  readonly changes: ImportChange[] = [];
  readonly problems: ImportProblem[];
  readonly warnings: ImportProblem[];
  /** Otherwise a record may lack a row, and sums say nothing. */
  readonly isReadWhole: boolean;

  constructor(bytes: Buffer, columns: C) {
    ({ rows: this.rows, problems: this.problems, warnings: this.warnings } = readTable(bytes, columns));
    this.isReadWhole = this.problems.length === 0;
    if (this.isReadWhole && this.rows.length === 0) this.refuse(null, null, 'There is no row under the header.');
  }

  /** Whether any row fills this column. */
  has(key: keyof C): boolean {
    return this.rows.some(({ values }) => values[key] !== undefined);
  }

  note([{ row }]: RowGroup<unknown>, action: ImportChange['action'], description: string): void {
    this.changes.push({ row, action, description });
  }

  refuse(row: number | null, key: string | null, message: string): void {
    this.problems.push({ row, column: key ? headingOf(key) : null, message });
  }

  warn(row: number, key: string, message: string): void {
    this.warnings.push({ row, column: headingOf(key), message });
  }

  /** Tells the API's refusal of a record by row and column. `keys` has the fields that the file names otherwise. */
  refuseRecord(group: RowGroup<unknown>, problem: Problem, keys: Record<string, string> = {}): void {
    for (const { key, line, message } of faultsOf(problem)) {
      this.refuse((group[line] ?? group[0]).row, keys[key] ?? key, message);
    }
  }

  /** A record's own values, which its rows may repeat or leave empty. Undefined if they disagree. */
  shared<Key extends keyof C & string>(
    [first, ...rest]: RowGroup<RowOf<C>>,
    keys: readonly Key[],
    noun: string,
  ): Pick<RowOf<C>, Key> | undefined {
    const values = Object.fromEntries(keys.map((key) => [key, first.values[key]])) as Pick<RowOf<C>, Key>;
    const before = this.problems.length;
    for (const { row, values: next } of rest) {
      for (const key of keys) {
        values[key] ??= next[key];
        if ((next[key] ?? values[key]) === values[key]) continue;
        this.refuse(row, key, `An earlier row of ${noun}, which starts in row ${first.row}, has another value.`);
      }
    }
    return this.problems.length === before ? values : undefined;
  }

  /** A control total shows a file that was cut short, or pasted twice. */
  total(amounts: readonly Cents[], expectedCents?: Cents): Cents {
    const total = amounts.reduce((sum, cents) => sum + BigInt(cents), 0n);
    if (!Number.isSafeInteger(Number(total))) {
      this.refuse(null, null, 'The amounts are too large to add up.');
      return 0;
    }
    if (this.isReadWhole && expectedCents !== undefined && total !== BigInt(expectedCents)) {
      const sums = `${formatDollars(total)}, and the control total is ${formatDollars(expectedCents)}`;
      this.refuse(null, null, `The amounts add up to ${sums}.`);
    }
    return Number(total);
  }

  outcome() {
    return {
      changes: this.changes.toSorted((a, b) => a.row - b.row),
      problems: this.problems,
      warnings: this.warnings,
    };
  }
}
