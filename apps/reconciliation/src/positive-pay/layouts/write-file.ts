import { formatDate, type Layout, recordNamed, writeFixedWidth } from '@fisc/fixed-width';
import { toDecimal } from '@fisc/money';
import { toAscii } from '@fisc/text';
import type { Action, CsvColumn, PositivePayLayout, Values } from './layout';

function cellOf({ value, constant = '', format, maxLength }: CsvColumn, values: Values): string {
  if (!value) return constant;
  if (value === 'amount') return toDecimal(Number(values.amountCents));
  const text = toAscii(String(values[value] ?? ''));
  if (format && text) return formatDate(text, format) ?? text;
  return value === 'payeeName' ? text.slice(0, maxLength).trimEnd() : text;
}

/** Unlike a report, it guards against no spreadsheet formula: the bank must get a name exactly as it is printed. */
const csvLine = (cells: string[]) =>
  `${cells.map((cell) => (/[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(',')}\r\n`;

function writeCsv(columns: CsvColumn[], details: Values[]): Buffer {
  const headings = columns.map((column) => column.heading ?? '');
  const rows = details.map((values) => columns.map((column) => cellOf(column, values)));
  return Buffer.from((headings.some(Boolean) ? [headings, ...rows] : rows).map(csvLine).join(''));
}

function writeRecords(layout: Layout, file: Values, details: Values[]): Buffer {
  const ifAny = (type: string) => (recordNamed(layout, type) ? [{ type, fields: file }] : []);
  const records = [...ifAny('header'), ...details.map((fields) => ({ type: 'detail', fields })), ...ifAny('trailer')];
  return writeFixedWidth(layout, records, { ignoreUnknownFields: true });
}

/** `file` holds the values that all records share. Only a payee's name is ever cut to fit. */
export function writePositivePayFile(
  { codes, csv, fixedWidth }: PositivePayLayout,
  file: Values,
  records: readonly (Values & { action: Action })[],
): Buffer {
  const details = records.map((record) => ({ ...file, ...record, code: codes[record.action] }));
  return fixedWidth ? writeRecords(fixedWidth, file, details) : writeCsv(csv?.columns ?? [], details);
}
