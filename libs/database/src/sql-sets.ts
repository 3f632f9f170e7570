import { toSnakeCase } from './names';
import { rawSql, type Sql, sql } from './sql';

/**
 * One INSERT of any number of rows, to which ON CONFLICT or RETURNING can be added. The first row's keys, in
 * snake case, name the columns. Values travel as JSON, so a bytea column cannot be filled this way.
 */
export function insertRows<Row extends object>(table: string, rows: readonly [Row, ...Row[]] | readonly Row[]): Sql {
  const keys = Object.keys(rows[0] ?? {}) as (keyof Row & string)[];
  const names = keys.map(toSnakeCase);
  const records = rows.map((row) => {
    const record: Record<string, unknown> = {};
    keys.forEach((key, i) => (record[names[i] as string] = row[key]));
    return record;
  });
  const quoted = names.map((name) => `"${name}"`).join(', ');
  // With no rows there are no names, and an empty select list inserts nothing.
  const head = `INSERT INTO ${table} ${quoted && `(${quoted})`} SELECT ${quoted} FROM json_populate_recordset(NULL::${table}, `;
  return sql`${rawSql(head)}${JSON.stringify(records)})`;
}

/** Objects as a subquery to join with: `FROM ${rowsOf(changes, { id: 'uuid', settlesOn: 'date' })} c` has `c.settles_on`. */
export function rowsOf<Row extends object>(rows: readonly Row[], types: { [Key in keyof Row]?: string }): Sql {
  const columns = Object.entries<string | undefined>(types);
  const list = columns.map(([key]) => `"${key}" AS "${toSnakeCase(key)}"`).join(', ');
  const definitions = columns.map(([key, type]) => `"${key}" ${type}`).join(', ');
  // The LIMIT tells the planner how many rows there are when they are few: it guesses 100 for any JSON.
  return sql`(SELECT ${rawSql(list)} FROM json_to_recordset(${JSON.stringify(rows)}) AS r(${rawSql(definitions)}) LIMIT ${rows.length})`;
}
