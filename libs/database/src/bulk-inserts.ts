import pg, { type ClientBase, type Connection } from 'pg';
import { BinaryWriter, type ColumnType, type ScalarType } from './binary-writer';
import { toSnakeCase } from './names';
import { Sql } from './sql';

/** The SQL type of each of a row's fields. It must be the column's own: the server takes the bytes on trust. */
export type ColumnTypes<Row> = { [Key in keyof Row]-?: ColumnType };

const USUAL_FIELD_BYTES = 40;
const COPY_SIGNATURE = Buffer.from('PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0', 'latin1');

const keysOf = <Row>(types: ColumnTypes<Row>) => Object.keys(types) as (keyof Row & string)[];
const targetOf = (table: string, keys: string[]) => `${table} ("${keys.map(toSnakeCase).join('", "')}")`;

const isList = (type: ColumnType) => type.endsWith('[]');
const asElement = (item: unknown) => (typeof item === 'string' ? `"${item.replace(/["\\]/g, '\\$&')}"` : String(item));
const asLiteral = (list: unknown) => (Array.isArray(list) ? `{${list.map(asElement).join()}}` : list);

/** A long list as a statement's value, which must be cast to exactly `type[]`. */
export function binaryArray(items: readonly unknown[], type: ScalarType): Buffer {
  const writer = new BinaryWriter((items.length + 1) * USUAL_FIELD_BYTES);
  writer.array(items, type);
  return writer.finish();
}

/** As `insertRows`, for the busiest tables. It sends an array for each column, which the server reads faster than JSON. */
export function insertColumns<Row extends object>(table: string, rows: readonly Row[], types: ColumnTypes<Row>): Sql {
  const keys = keysOf(types);
  const strings = [`INSERT INTO ${targetOf(table, keys)} SELECT unnest(`];
  const values = keys.map((key, i) => {
    const type: ColumnType = types[key];
    // There are no arrays of arrays, so a column of lists travels as their literals.
    const carrier = isList(type) ? 'text' : (type as ScalarType);
    strings.push(`::${carrier}[])::${type}${i < keys.length - 1 ? ', unnest(' : ''}`);
    return binaryArray(
      rows.map((row) => (carrier === type ? row[key] : asLiteral(row[key]))),
      carrier,
    );
  });
  return new Sql(strings, values);
}

/** Its rows follow the command at once, so it can share a pipeline. The server drops them if the command fails. */
class Copy extends pg.Query {
  constructor(text: string, rows: Buffer, callback: (error: Error | undefined) => void) {
    super(text, undefined, callback);
    this.submit = (connection) => {
      const wire = connection as Connection & { sendCopyFromChunk(bytes: Buffer): void; endCopyFrom(): void };
      wire.stream.cork();
      wire.query(text);
      wire.sendCopyFromChunk(COPY_SIGNATURE);
      wire.sendCopyFromChunk(rows);
      wire.endCopyFrom();
      wire.stream.uncork();
    };
  }

  /** pg would answer that there are no rows to send. */
  handleCopyInResponse(): void {}
}

/** As `insertColumns`, by COPY, which fills a page at a time and is faster from a few dozen rows on. */
export function copyRows<Row extends object>(
  client: ClientBase,
  table: string,
  rows: readonly Row[],
  types: ColumnTypes<Row>,
): Promise<void> {
  const columns = Object.entries(types) as [keyof Row, ColumnType][];
  const writer = new BinaryWriter((rows.length * columns.length + 1) * USUAL_FIELD_BYTES);
  for (const row of rows) {
    writer.int16(columns.length);
    for (const [key, type] of columns) writer.field(row[key], type);
  }
  writer.int16(-1);
  const text = `COPY ${targetOf(table, keysOf(types))} FROM STDIN (FORMAT binary)`;
  return new Promise((resolve, reject) => {
    client.query(new Copy(text, writer.finish(), (error) => (error ? reject(error) : resolve())));
  });
}
