export type CsvValue = string | number | bigint | boolean | null | undefined;

const PLAIN_NUMBER = /^-\d+(\.\d+)?$/;
/** What a spreadsheet would run. Apostrophes before it count too, so that the guard can be taken off again. */
const FORMULA_START = /^'*\s*[=+\-@＝＋－＠]/;

/** An apostrophe makes a spreadsheet show text instead of running it. A negative amount stays a number. */
const guardFormula = (text: string) => (FORMULA_START.test(text) && !PLAIN_NUMBER.test(text) ? `'${text}` : text);

export const unguardFormula = (text: string): string =>
  text.startsWith("'") && FORMULA_START.test(text) ? text.slice(1) : text;

function csvCell(value: CsvValue): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = guardFormula(value);
  // Semicolons and tabs are quoted too: a spreadsheet in another locale would start a new cell at them.
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One row, with its line end. */
export const csvRow = (values: readonly CsvValue[]): string => `${values.map(csvCell).join(',')}\r\n`;

export function writeCsv(header: readonly string[], rows: Iterable<readonly CsvValue[]>): string {
  return csvRow(header) + Array.from(rows, (row) => csvRow(row)).join('');
}
