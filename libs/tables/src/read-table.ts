import { type CellContext, CellRefusal } from './cells/cell-type';
import { isDayFirst } from './cells/dates';
import type { Column, Columns, RowOf } from './columns';
import { type Header, headingOf } from './header';
import { findTable, type TableOptions } from './sheets/find-table';
import type { Sheet, SheetRow } from './sheets/sheet';
import { type TableProblem, tooManyRows, UnreadableTable } from './table-problem';

export const TABLE_LIMITS = { maxRows: 100_000, maxUnpackedBytes: 100_000_000 };

export interface Table<Values> {
  /** The rows that have no problem. */
  rows: { row: number; values: Values }[];
  /** Everything that was refused, in the file's order. */
  problems: TableProblem[];
  /** What was passed over: columns that are not known, and a row of totals. */
  warnings: TableProblem[];
  /** The cells of the rows above the header, without the empty ones. */
  titleRows: string[][];
  /** The keys of the columns that the header names. */
  keys: string[];
}

interface PlacedColumn extends Column<unknown>, CellContext {
  key: string;
  index: number;
}

const SPREADSHEET_ERROR = /^(#(N\/A|REF!|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!)|#{4,})$/;

function headerProblems({ row, keys, missing }: Header): TableProblem[] {
  const absent = missing.map(headingOf).map((column) => {
    return { row: row.number, column, code: 'missing_column', message: 'The header lacks this column. Add it.' };
  });
  const repeated = row.cells.flatMap((column, index) => {
    const first = keys.indexOf(keys[index]);
    if (!keys[index] || first === index) return [];
    const message = `It means the same as the earlier column "${row.cells[first]}". Keep only one.`;
    return [{ row: row.number, column, code: 'duplicate_column', message }];
  });
  return [...absent, ...repeated];
}

function unknownColumns({ row, keys }: Header): TableProblem[] {
  const message = 'This column is not known, and was not read.';
  return row.cells
    .filter((heading, index) => heading !== '' && !keys[index])
    .map((column) => ({ row: row.number, column, code: 'unknown_column', message }));
}

function placeColumns(columns: Columns, header: Header, sheet: Sheet, body: SheetRow[]): PlacedColumn[] {
  return header.keys.flatMap((key, index) => {
    if (!key) return [];
    const dayFirst = body.some(({ cells }) => isDayFirst(cells[index] ?? ''));
    const heading = header.row.cells[index]!;
    return [{ ...columns[key]!, key, index, heading, dayFirst, decimalComma: sheet.separator === ';' }];
  });
}

function readCell(text: string, column: PlacedColumn): unknown {
  if (text === '') return column.required ? new CellRefusal('It is empty. Fill it in.', 'missing_value') : undefined;
  if (SPREADSHEET_ERROR.test(text)) {
    return new CellRefusal(`It holds the spreadsheet error ${text}. Type the value itself.`);
  }
  return column.type(text, column);
}

function readRow({ number, cells }: SheetRow, columns: PlacedColumn[]) {
  const values: Record<string, unknown> = {};
  const problems: TableProblem[] = [];
  for (const column of columns) {
    const value = readCell(cells[column.index] ?? '', column);
    if (value instanceof CellRefusal) {
      problems.push({ row: number, column: column.heading, code: value.code, message: value.message });
    } else if (value !== undefined) values[column.key] = value;
  }
  return { values, problems };
}

/** A separator in a value that lacks its quotes, as in 1,234.50, shifts the cells after it. */
function shiftedRowTest(sheet: Sheet, header: Header, body: SheetRow[]): (row: SheetRow) => boolean {
  const width = header.row.cells.length;
  const named = header.row.cells.findLastIndex(Boolean) + 1;
  const narrowest = body.reduce((least, { cells }) => Math.min(least, cells.length), Infinity);
  return ({ cells }) =>
    sheet.separator !== undefined &&
    cells.length > width &&
    (cells.length > narrowest || cells.slice(named).some(Boolean));
}

function readSheet<Values>(sheet: Sheet, header: Header, columns: Columns, maxRows: number): Table<Values> {
  const headerAt = sheet.rows.indexOf(header.row);
  const titleRows = sheet.rows.slice(0, headerAt).map(({ cells }) => cells.filter(Boolean));
  const table: Table<Values> = {
    rows: [],
    problems: headerProblems(header),
    warnings: unknownColumns(header),
    titleRows,
    keys: header.keys.filter((key) => key !== undefined),
  };
  if (table.problems.length > 0) return table;

  const repeatsHeader = ({ cells }: SheetRow) => header.row.cells.every((heading, at) => heading === (cells[at] ?? ''));
  const body = sheet.rows.slice(headerAt + 1).filter((row) => !repeatsHeader(row));
  if (body.length > maxRows) throw tooManyRows(maxRows);
  const placed = placeColumns(columns, header, sheet, body);
  const isShifted = shiftedRowTest(sheet, header, body);

  for (const row of body) {
    const place = { row: row.number, column: null };
    const { values, problems } = readRow(row, placed);
    const isTotal = row === body.at(-1) && /^(grand )?totals?:?$/i.test(row.cells.find(Boolean) ?? '');
    if (isTotal && (problems.length > 0 || row.cells.includes(''))) {
      table.warnings.push({ ...place, code: 'total_row', message: 'This row of totals was not read.' });
    } else if (isShifted(row)) {
      const message = 'The row has more cells than the header. Put quotes around a value that holds the separator.';
      table.problems.push({ ...place, code: 'too_many_cells', message });
    } else if (problems.length > 0) table.problems.push(...problems);
    else table.rows.push({ row: row.number, values: values as Values });
  }
  return table;
}

/** Reads a CSV file or an .xlsx workbook. Whatever is wrong with the file is reported, never thrown. */
export function readTable<C extends Columns>(
  bytes: Uint8Array,
  columns: C,
  options: Partial<TableOptions> = {},
): Table<RowOf<C>> {
  const settings = { ...TABLE_LIMITS, ...options };
  try {
    const { sheet, header } = findTable(bytes, columns, settings);
    return readSheet(sheet, header, columns, settings.maxRows);
  } catch (error) {
    if (!(error instanceof UnreadableTable)) throw error;
    const { row, code, message } = error;
    return { rows: [], problems: [{ row, column: null, code, message }], warnings: [], titleRows: [], keys: [] };
  }
}
