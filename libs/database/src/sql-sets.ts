import { isoTimeOf } from '@fisc/calendar';
import { toSnakeCase } from './names';
import { rawSql, Sql, sql } from './sql';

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

/** The SQL type of each of a row's fields. */
export type ColumnTypes<Row> = { [Key in keyof Row]-?: string };

const [SEPARATOR, NULL_MARK] = ['\x1f', '\x1e'];

const MARKS = new RegExp(`[${SEPARATOR}${NULL_MARK}]`);

function asElement(item: unknown): string {
  if (typeof item !== 'string') return String(item);
  return `"${item.includes('"') || item.includes('\\') ? item.replace(/["\\]/g, '\\$&') : item}"`;
}

function textOf(value: unknown, isJson: boolean): string | null {
  if (value === null || value === undefined) return null;
  if (isJson) return JSON.stringify(value);
  if (typeof value === 'string') return value;
  if (value instanceof Date) return isoTimeOf(value);
  return Array.isArray(value) ? `{${value.map(asElement).join()}}` : String(value);
}

/** Joined texts need no escaping on either side. Gives undefined for a column that could be misread that way. */
function joinColumn<Row>(rows: readonly Row[], key: keyof Row, isJson: boolean): string | undefined {
  const texts = [];
  for (const row of rows) {
    const value = row[key];
    const text = textOf(value, isJson);
    const mayHoldMark = !isJson && (typeof value === 'string' || Array.isArray(value));
    if (mayHoldMark && MARKS.test(text as string)) return undefined;
    texts.push(text ?? NULL_MARK);
  }
  return texts.join(SEPARATOR) || undefined;
}

/** As `insertRows`, for the busiest tables. It sends a text for each column, which the server reads faster than JSON. */
export function insertColumns<Row extends object>(table: string, rows: readonly Row[], types: ColumnTypes<Row>): Sql {
  const keys = Object.keys(types) as (keyof Row & string)[];
  const [strings, values]: [string[], unknown[]] = [[], []];
  let text = `INSERT INTO ${table} ("${keys.map(toSnakeCase).join('", "')}") SELECT `;
  for (const key of keys) {
    const isJson = types[key].startsWith('json');
    const joined = joinColumn(rows, key, isJson);
    strings.push(`${text}${values.length > 0 ? ', ' : ''}unnest(${joined ? 'string_to_array(' : ''}`);
    values.push(joined ?? rows.map((row) => textOf(row[key], isJson)));
    text = `${joined ? `, '${SEPARATOR}', '${NULL_MARK}')` : '::text[]'})::${types[key]}`;
  }
  return new Sql([...strings, text], values);
}
