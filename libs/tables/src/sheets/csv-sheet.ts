import { CsvError, parse } from 'csv-parse/sync';
import type { Columns } from '../columns';
import { findHeader } from '../header';
import { tooManyRows, UnreadableTable } from '../table-problem';
import { unguardFormula } from '../write-csv';
import { ROWS_ABOVE_HEADER, type Sheet, type SheetRow } from './sheet';

const SEPARATORS = [',', ';', '\t', '|'];
const MAX_ROW_CHARACTERS = 65_536;

/** `="00123"` is how exports keep a spreadsheet from dropping zeros. */
const cleanCell = (text: string) => unguardFormula(text.trim().replace(/^="([^"]*)"$/, '$1'));

interface Shape {
  separator: string;
  width: number;
}

/** Reads up to `most` rows, not counting blank lines, and stops at the first one that is broken. */
function readRows(text: string, { separator, width }: Shape, most: number) {
  const rows: SheetRow[] = [];
  let lastRow = 0;
  let breaksInCells = 0;
  // csv-parse is many times slower on a row whose width is not that of the first, so a title must not come first.
  const firstRow = `""${separator.repeat(width - 1)}\n`;
  try {
    const { length } = parse(firstRow + text, {
      delimiter: separator,
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
      skip_empty_lines: true,
      max_record_size: MAX_ROW_CHARACTERS,
      to: most + 1,
      on_record: (saved: string[], { lines }) => {
        for (const cell of saved) if (cell.includes('\n')) breaksInCells += cell.split('\n').length - 1;
        lastRow = lines - 1 - breaksInCells;
        const cells = saved.map(cleanCell);
        if (cells.some(Boolean)) rows.push({ number: lastRow, cells });
        return [];
      },
    });
    return { rows, isFull: length > most };
  } catch (error) {
    if (error instanceof CsvError) return { rows, brokenRow: lastRow + 1 };
    throw error;
  }
}

/** The separator is the one that reveals the most known headings, so a title full of commas cannot mislead. */
function findShape(text: string, columns: Columns): Shape {
  const start = text.slice(0, MAX_ROW_CHARACTERS);
  const shapes = SEPARATORS.map((separator) => {
    const header = findHeader(readRows(start, { separator, width: 1 }, ROWS_ABOVE_HEADER + 1).rows, columns);
    return { separator, width: header?.row.cells.length ?? 1, known: header?.known ?? 0 };
  });
  return shapes.reduce((best, shape) => (shape.known > best.known ? shape : best));
}

/** A spreadsheet saves every row that was ever formatted, as bare separators. */
function withoutEmptyTail(text: string): string {
  let end = text.length;
  while (end > 0 && ' \n,;\t|'.includes(text[end - 1]!)) end--;
  const lineEnd = text.indexOf('\n', end);
  return lineEnd < 0 ? text : text.slice(0, lineEnd);
}

export function readCsvSheet(saved: string, columns: Columns, maxRows: number): Sheet {
  // Old DOS programs end a file with Ctrl-Z.
  const text = withoutEmptyTail(saved.replace(/\r\n?/g, '\n').replace(/\cZ$/, ''));
  const shape = findShape(text, columns);
  const { rows, brokenRow, isFull } = readRows(text, shape, maxRows + ROWS_ABOVE_HEADER + 2);
  if (brokenRow) {
    const message = 'A quotation mark is out of place or never closed, or the row is too long. Is the file cut off?';
    throw new UnreadableTable('malformed_csv', message, brokenRow);
  }
  if (isFull) throw tooManyRows(maxRows);
  return { rows, separator: shape.separator };
}
