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

/** A value for a message. Long runs of digits are masked, since an account number may stand in the wrong column. */
export function quote(text: string): string {
  const masked = text.slice(0, 60).replace(/\d{5,}(?=\d{4})/g, '****');
  return `"${masked}${text.length > 60 ? '…' : ''}"`;
}
