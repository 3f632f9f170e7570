export interface TableProblem {
  /** As a spreadsheet numbers it, from 1. Null when the whole file is meant. */
  row: number | null;
  /** The heading, as the file spells it. */
  column: string | null;
  code: string;
  message: string;
}

/** `row 7, column "Amount": …` */
export function describeTableProblem({ row, column, message }: TableProblem): string {
  const place = [row && `row ${row}`, column && `column "${column}"`].filter(Boolean).join(', ');
  return place ? `${place}: ${message}` : message;
}

/** Ends the reading of a file that is no table at all. `readTable` turns it into the file's one problem. */
export class UnreadableTable extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly row: number | null = null,
  ) {
    super(message);
  }
}

export const tooManyRows = (maxRows: number): UnreadableTable =>
  new UnreadableTable('too_many_rows', `The table has more than ${maxRows.toLocaleString('en-US')} rows. Split it.`);
