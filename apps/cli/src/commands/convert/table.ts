import {
  type Field,
  type FieldValue,
  type FixedRecord,
  type Layout,
  type ReadRecord,
  recordNamed,
  widthOf,
} from '@fisc/fixed-width';
import {
  cell,
  type CellContext,
  CellRefusal,
  type CellType,
  type Column,
  describeTableProblem,
  optional,
  readTable,
  required,
  type TableProblem,
  writeCsv,
} from '@fisc/tables';
import { type LayoutChoice, refuse, type Source, warn } from './source';

const LIMITS = { maxRows: 2_000_000 };

/** A column serves several kinds of record, so a cell's type is known only once its row's kind is. */
interface RawCell {
  text: string;
  context: CellContext;
}
const raw: CellType<RawCell> = (text, context) => ({ text, context });

function fieldNames({ records }: Layout): string[] {
  const variable = records.flatMap(({ fields }) => fields.filter(({ constant }) => constant === undefined));
  return [...new Set(variable.map(({ name }) => name))];
}

export function toCsv(layout: Layout, records: ReadRecord[]): string {
  const names = fieldNames(layout);
  const rows = records.map(({ type, fields }) => [layout.name, type, ...names.map((name) => fields[name])]);
  return writeCsv(['layout', 'record', ...names], rows);
}

function cellTypeOf(field: Field): CellType<FieldValue> {
  switch (field.type) {
    case 'text':
      return field.oneOf ? cell.oneOf(field.oneOf) : cell.text();
    case 'code':
    case 'digits':
      return (text, context) => (/^[\d.']+$/.test(text) ? cell.code(widthOf(field)) : cell.text())(text, context);
    case 'date':
      return cell.date();
    default:
      if (field.decimals) return cell.quantity();
      return field.name.endsWith('Cents') ? cell.cents() : cell.integer();
  }
}

function toRecord(layout: Layout, type: string, cells: Record<string, RawCell>, row: number, problems: TableProblem[]) {
  const record: FixedRecord = { type, fields: {} };
  for (const [name, { text, context }] of Object.entries(cells)) {
    const field = recordNamed(layout, type)?.fields.find((known) => known.name === name);
    const value = field ? cellTypeOf(field)(text, context) : text;
    if (value instanceof CellRefusal) problems.push({ ...value, row, column: context.heading });
    else record.fields[name] = value;
  }
  return record;
}

function layoutNamedIn(bytes: Buffer): string | undefined {
  const { rows, problems } = readTable(bytes, { layout: optional(cell.text()) }, LIMITS);
  const unreadable = problems.filter(({ code }) => code !== 'missing_header' && code !== 'too_many_cells');
  if (unreadable.length > 0) throw refuse(unreadable.map(describeTableProblem));
  return rows.find(({ values }) => values.layout)?.values.layout;
}

export function fromTable(bytes: Buffer, chooseLayout: LayoutChoice): Source {
  const layout = chooseLayout(layoutNamedIn(bytes));
  const kinds = layout.records.map(({ name }) => name);
  const columns: Record<string, Column<unknown>> = {
    ...Object.fromEntries(fieldNames(layout).map((name) => [name, optional(raw)])),
    layout: optional(cell.text()),
    record: (kinds.length > 1 ? required : optional)(cell.oneOf(kinds)),
  };
  const { rows, problems, warnings } = readTable(bytes, columns, LIMITS);
  warn(warnings.map(describeTableProblem));
  const records = rows.map(({ row, values: { layout: _, record = kinds[0], ...cells } }) =>
    toRecord(layout, String(record), cells as Record<string, RawCell>, row, problems),
  );
  problems.sort((a, b) => (a.row ?? 0) - (b.row ?? 0));
  if (problems.length > 0) throw refuse(problems.map(describeTableProblem));
  return { layout, records, placeOf: (number) => `row ${rows[number - 1]?.row}` };
}
