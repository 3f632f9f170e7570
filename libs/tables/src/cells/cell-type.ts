/** What the rest of the file says about how to read a cell. */
export interface CellContext {
  heading: string;
  /** Semicolons separate the cells, as they do where 12,50 is an amount. */
  decimalComma: boolean;
  /** Some date in the column can only be read with its day first. */
  dayFirst: boolean;
}

export class CellRefusal {
  constructor(
    readonly message: string,
    readonly code: string = 'invalid_value',
  ) {}
}

/** Reads the text of a cell, which is trimmed and never empty. */
export type CellType<Value> = (text: string, context: CellContext) => Value | CellRefusal;

export const ambiguous = (message: string): CellRefusal => new CellRefusal(message, 'ambiguous_value');
