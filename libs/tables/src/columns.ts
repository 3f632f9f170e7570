import type { CellType } from './cells/cell-type';

export interface Column<Value> {
  type: CellType<Value>;
  /** A required column must be in the header, and filled in every row. */
  required: boolean;
  /** Other headings that mean this column, besides its key. */
  aliases: string[];
}

export type Columns = Record<string, Column<unknown>>;
export type RowOf<C extends Columns> = { [Key in keyof C]: C[Key] extends Column<infer Value> ? Value : never };

export function required<Value>(type: CellType<Value>, ...aliases: string[]): Column<Value> {
  return { type, required: true, aliases };
}

export function optional<Value>(type: CellType<Value>, ...aliases: string[]): Column<Value | undefined> {
  return { type, required: false, aliases };
}
