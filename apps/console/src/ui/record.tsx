import { isBlank, isRow, type Row, rowsOf } from '../api/row';
import { labelOf } from '../format/words';
import { isPlumbing } from '../pages/links';
import { useSession } from '../session/session';
import { Card } from './layout';
import { type Column, columnOf, Table } from './table';
import { showValue, Value } from './value';

const LONG_TEXT = 60;
const ADDED_UP = ['amountCents', 'totalCents', 'paidCents', 'debitCents', 'creditCents'];

const isTable = (value: unknown) => rowsOf(value).length > 0;
const isSection = (name: string, value: unknown) => isRow(value) && !value.message && name !== 'address';

/** The columns that hold anything, with the amounts last. */
export function useColumns(rows: Row[]): Column[] {
  const { routes } = useSession();
  const names = [...new Set(rows.flatMap((row) => Object.keys(row)))].filter((name) =>
    rows.some((row) => !isBlank(row[name]) && !isPlumbing(routes, row, name)),
  );
  const rankOf = (name: string) => (name.endsWith('Cents') ? 2 : name === 'paymentsPath' ? 1 : 0);
  return names.toSorted((a, b) => rankOf(a) - rankOf(b));
}

interface PartsProps {
  label: string;
  rows: Row[];
  columns?: Column[];
  /** There are more rows than these. */
  isPartial?: boolean;
}

export function PartsTable({ label, rows, columns, isPartial }: PartsProps) {
  const found = useColumns(rows);
  const shown = columns ?? found;
  const paths =
    rows.length > 1 ? shown.map((column) => columnOf(column).path).filter((path) => ADDED_UP.includes(path)) : [];
  return (
    <Table label={label} rows={rows} columns={shown} totals={{ label: isPartial ? 'Total so far' : 'Total', paths }} />
  );
}

export function Facts({ row, columns }: { row: Row; columns: Column[] }) {
  return (
    <dl className="facts">
      {columns.map(columnOf).map(({ path, label }) => (
        <div key={path} className={showValue(path, row[path]).length > LONG_TEXT ? 'long' : undefined}>
          <dt>{label}</dt>
          <dd>
            <Value row={row} path={path} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

interface RecordProps {
  row: Row;
  title?: string;
  /** Fields that are shown elsewhere on the page. */
  without?: string[];
  /** Columns whose headings also name the facts. */
  named?: Column[];
}

/** All that a record says: its plain fields as facts, then a card for each of its parts and lists. */
export function RecordView({ row, title = 'Details', without = [], named = [] }: RecordProps) {
  const { routes } = useSession();
  const fields = Object.entries(row).filter(
    ([name, value]) => !isBlank(value) && !without.includes(name) && !isPlumbing(routes, row, name),
  );
  const facts = fields
    .filter(([name, value]) => !isTable(value) && !isSection(name, value))
    .map(([name]) => named.find((column) => columnOf(column).path === name) ?? name);
  return (
    <>
      {facts.length > 0 && (
        <Card title={title}>
          <Facts row={row} columns={facts} />
        </Card>
      )}
      {fields.map(([name, value]) =>
        isTable(value) ? (
          <Card key={name} title={labelOf(name)}>
            <PartsTable label={labelOf(name)} rows={rowsOf(value)} />
          </Card>
        ) : (
          isRow(value) && isSection(name, value) && <RecordView key={name} row={value} title={labelOf(name)} />
        ),
      )}
    </>
  );
}
