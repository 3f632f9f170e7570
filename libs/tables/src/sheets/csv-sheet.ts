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

/** Reads up to `most` rows that are not empty, and stops at the first one that is broken. */
function readRows(text: string, separator: string, most: number): { rows: SheetRow[]; brokenRow?: number } {
  const rows: SheetRow[] = [];
  let lastRow = 0;
  let breaksInCells = 0;
  try {
    parse(text, {
      delimiter: separator,
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
      skip_empty_lines: true,
      skip_records_with_empty_values: true,
      max_record_size: MAX_ROW_CHARACTERS,
      to: most,
      on_record: (cells: string[], { lines }) => {
        for (const cell of cells) if (cell.includes('\n')) breaksInCells += cell.split('\n').length - 1;
        lastRow = lines - breaksInCells;
        rows.push({ number: lastRow, cells: cells.map(cleanCell) });
        return cells;
      },
    });
    return { rows };
  } catch (error) {
    if (error instanceof CsvError) return { rows, brokenRow: lastRow + 1 };
    throw error;
  }
}

/** The separator is the one that reveals the most known headings, so a title full of commas cannot mislead. */
function findSeparator(text: string, columns: Columns): string {
  const start = text.slice(0, MAX_ROW_CHARACTERS);
  const known = SEPARATORS.map((separator) => {
    const { rows } = readRows(start, separator, ROWS_ABOVE_HEADER + 1);
    return findHeader(rows, columns)?.known ?? 0;
  });
  return SEPARATORS[known.indexOf(Math.max(...known))]!;
}

export function readCsvSheet(saved: string, columns: Columns, maxRows: number): Sheet {
  // Old DOS programs end a file with Ctrl-Z.
  const text = saved.replace(/\r\n?/g, '\n').replace(/\cZ$/, '');
  const separator = findSeparator(text, columns);
  const most = maxRows + ROWS_ABOVE_HEADER + 2;
  const { rows, brokenRow } = readRows(text, separator, most);
  if (brokenRow) {
    const message = 'A quotation mark is out of place or never closed, or the row is too long. Is the file cut off?';
    throw new UnreadableTable('malformed_csv', message, brokenRow);
  }
  if (rows.length === most) throw tooManyRows(maxRows);
  return { rows, separator };
}
