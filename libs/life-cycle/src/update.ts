import { joinSql, rawSql, sql, Sql, toSnakeCase } from '@fisc/database';
import type { Values } from './declaration';
import type { Table } from './table';

export const definedIn = <Fields extends object>(values: Fields): Fields =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Fields;

const inSnakeCase = (values: object) =>
  Object.fromEntries(Object.entries(values).map(([field, value]) => [toSnakeCase(field), value as unknown]));

const quoted = (field: string, prefix = '') => rawSql(`"${prefix}${toSnakeCase(field)}"`);

/** A list or an object goes through the table's own row type, which knows an array from JSON. */
function valueOf(table: string, field: string, value: unknown): Sql {
  if (value instanceof Sql) return value;
  if (typeof value !== 'object' || value === null || value instanceof Date) return sql`${value}`;
  const json = JSON.stringify(inSnakeCase({ [field]: value }));
  return sql`(json_populate_record(NULL::${rawSql(table)}, ${json})).${quoted(field)}`;
}

export interface Update<Row> {
  where: Sql;
  set: Values<Row>;
  /** Values that differ from row to row, each with its key. All name the same fields. */
  each?: readonly Partial<Row>[];
}

/** The one UPDATE that writes a state. */
export function updateOf<Row extends object>(table: Table<Row>, { where, set, each }: Update<Row>): Sql {
  const own = Object.keys(each?.[0] ?? {}).filter((field) => field !== table.key);
  const assignments = [
    ...Object.entries(set)
      .filter(([field]) => !own.includes(field))
      .map(([field, value]) => sql`${quoted(field)} = ${valueOf(table.name, field, value)}`),
    ...own.map((field) => sql`${quoted(field)} = ${quoted(field, 'given_')}`),
  ];
  const update = sql`UPDATE ${table.named} SET ${joinSql(assignments, ', ')}`;
  if (!each) return sql`${update} WHERE ${where}`;
  const given = [table.key, ...own].map((field) => sql`${quoted(field)} AS ${quoted(field, 'given_')}`);
  // The LIMIT tells the planner how many rows there are.
  return sql`${update}
    FROM (
      SELECT ${joinSql(given, ', ')}
      FROM json_populate_recordset(NULL::${rawSql(table.name)}, ${JSON.stringify(each.map(inSnakeCase))})
      LIMIT ${each.length}) given
    WHERE ${table.column(table.key)} = ${quoted(table.key, 'given_')} AND ${where}`;
}
