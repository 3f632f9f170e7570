import { decodeText, isBinary } from '@fisc/text';
import type { Columns } from '../columns';
import { findHeader, type Header, headingOf } from '../header';
import { UnreadableTable } from '../table-problem';
import { readCsvSheet } from './csv-sheet';
import type { Sheet } from './sheet';
import { readXlsxSheets } from './xlsx-sheets';

export interface TableOptions {
  maxRows: number;
  /** Limits a CSV file, and a workbook once it is unpacked. */
  maxUnpackedBytes: number;
  /** The name of the workbook's sheet to read. By default, the one that has the columns. */
  sheet?: string;
}

const ZIP_MARK = '504b0304';
const OLD_OFFICE_MARK = 'd0cf11e0';

function readSheets(bytes: Uint8Array, columns: Columns, options: TableOptions): Sheet[] {
  const mark = Buffer.from(bytes.subarray(0, 4)).toString('hex');
  if (bytes.length > options.maxUnpackedBytes) {
    const limit = options.maxUnpackedBytes.toLocaleString('en-US');
    throw new UnreadableTable('too_large', `The file is larger than ${limit} bytes. Split it.`);
  }
  if (mark === ZIP_MARK) {
    return readXlsxSheets(bytes, options).filter(({ name }) => !options.sheet || name === options.sheet);
  }
  if (mark === OLD_OFFICE_MARK) {
    const message = 'This is an old .xls workbook, or one with a password. Save it as .xlsx without one, or as CSV.';
    throw new UnreadableTable('not_a_table', message);
  }
  if (isBinary(bytes)) throw new UnreadableTable('not_a_table', 'The file is neither CSV nor an .xlsx workbook.');
  return [readCsvSheet(decodeText(bytes), columns, options.maxRows)];
}

/** The sheet that holds the table, and its header. */
export function findTable(
  bytes: Uint8Array,
  columns: Columns,
  options: TableOptions,
): { sheet: Sheet; header: Header } {
  const sheets = readSheets(bytes, columns, options);
  if (options.sheet && sheets.length === 0) {
    throw new UnreadableTable('unknown_sheet', `The workbook has no sheet "${options.sheet}".`);
  }
  if (sheets.every(({ rows }) => rows.length === 0)) throw new UnreadableTable('empty_file', 'The file is empty.');

  const tables = sheets.flatMap((sheet) => {
    const header = findHeader(sheet.rows, columns);
    return header ? [{ sheet, header }] : [];
  });
  const filled = tables.filter(({ sheet, header }) => header.missing.length === 0 && sheet.rows.at(-1) !== header.row);
  if (filled.length > 1) {
    const names = filled.map(({ sheet }) => `"${sheet.name}"`).join(' and ');
    throw new UnreadableTable('ambiguous_sheet', `The sheets ${names} each hold such a table. Keep only one.`);
  }
  const table = filled[0] ?? tables.sort((a, b) => b.header.known - a.header.known)[0];
  if (table) return table;
  const headings = Object.keys(columns).map(headingOf).join(', ');
  throw new UnreadableTable('missing_header', `No row names the columns. Add a header with: ${headings}.`);
}
