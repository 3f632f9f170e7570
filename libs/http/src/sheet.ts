export type ColumnKind = 'text' | 'cents' | 'count';

export interface SheetColumn<Row> {
  header: string;
  key: keyof Row & string;
  kind?: ColumnKind;
  /** Adds the column up under the table. */
  total?: true;
}

export interface SheetTable {
  heading?: string;
  columns: SheetColumn<Record<string, unknown>>[];
  rows: Record<string, unknown>[];
}

/** A report or a letter as people read it. */
export interface Sheet {
  title: string;
  /** Lines under the title, such as the period or an address. */
  subtitles?: string[];
  paragraphs?: string[];
  tables: SheetTable[];
  /** Labels of lines to sign on. */
  signatures?: string[];
}

/** Checks a table's columns against its rows. */
export const sheetTable = <Row extends object>(table: {
  heading?: string;
  rows: Row[];
  columns: SheetColumn<NoInfer<Row>>[];
}): SheetTable => table as unknown as SheetTable;

export function cellText(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return Array.isArray(value) ? value.join(' ') : String((value as string | number | null) ?? '');
}
