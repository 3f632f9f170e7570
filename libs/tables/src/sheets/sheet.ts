export const ROWS_ABOVE_HEADER = 50;
export const MAX_COLUMNS = 500;

/** A row that is not empty, with each cell as trimmed text. */
export interface SheetRow {
  number: number;
  cells: string[];
}

export interface Sheet {
  rows: SheetRow[];
  /** A workbook's sheets have names. */
  name?: string;
  /** A CSV file has a separator. */
  separator?: string;
}
