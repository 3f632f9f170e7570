import { toDecimal } from '@fisc/money';
import { csvRow, writeCsv } from '@fisc/tables';
import { cellText, type Sheet, type SheetTable } from './sheet';

function tableCsv({ columns, rows }: SheetTable): string {
  const cellsOf = (row: Record<string, unknown>) =>
    columns.map(({ key, kind }) =>
      kind === 'cents' && typeof row[key] === 'number' ? toDecimal(row[key]) : cellText(row[key]),
    );
  return writeCsv(
    columns.map((column) => column.header),
    rows.map(cellsOf),
  );
}

/** A single table is plain CSV. Several stand under their headings, with an empty row between them. */
export const sheetCsv = ({ tables }: Sheet): string =>
  tables.map((table) => (tables.length > 1 ? csvRow([table.heading]) : '') + tableCsv(table)).join('\r\n');
