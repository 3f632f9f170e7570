import pg, { type ClientBase, type Connection } from 'pg';
import { BinaryWriter, type ColumnType, type ScalarType } from './binary-writer';
import { toSnakeCase } from './names';
import { Sql } from './sql';

/** The SQL type of each of a row's fields. It must be the column's own: the server takes the bytes on trust. */
export type ColumnTypes<Row> = { [Key in keyof Row]-?: ColumnType };

const USUAL_FIELD_BYTES = 40;
const COPY_SIGNATURE = Buffer.from('PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0', 'latin1');

interface Layout<Row> {
  columns: [keyof Row, ColumnType][];
  target: string;
  /** What follows each array in `insertColumns`. */
  casts: string[];
}

const layouts = new WeakMap<object, unknown>();

function layoutOf<Row>(types: ColumnTypes<Row>): Layout<Row> {
  if (!layouts.has(types)) {
    const columns = Object.entries<ColumnType>(types);
    layouts.set(types, {
      columns,
      target: `("${columns.map(([key]) => toSnakeCase(key)).join('", "')}")`,
      casts: columns.map(
        ([, type], i) => `::${carrierOf(type)}[])::${type}${i < columns.length - 1 ? ', unnest(' : ''}`,
      ),
    });
  }
  return layouts.get(types) as Layout<Row>;
}

const isList = (type: ColumnType) => type.endsWith('[]');
const asElement = (item: unknown) => (typeof item === 'string' ? `"${item.replace(/["\\]/g, '\\$&')}"` : String(item));
const asLiteral = (list: unknown) => (Array.isArray(list) ? `{${list.map(asElement).join()}}` : list);

/** A long list as a statement's value, which must be cast to exactly `type[]`. */
export function binaryArray(items: readonly unknown[], type: ScalarType): Buffer {
  const writer = new BinaryWriter((items.length + 1) * USUAL_FIELD_BYTES);
  writer.array(items, type);
  return writer.take();
}

/** There are no arrays of arrays, so a column of lists travels as their literals. */
const carrierOf = (type: ColumnType) => (isList(type) ? 'text' : (type as ScalarType));

/** As `insertRows`, for the busiest tables. It sends an array for each column, which the server reads faster than JSON. */
export function insertColumns<Row extends object>(table: string, rows: readonly Row[], types: ColumnTypes<Row>): Sql {
  const { columns, target, casts } = layoutOf(types);
  const writer = new BinaryWriter((rows.length + 1) * columns.length * USUAL_FIELD_BYTES);
  const values = columns.map(([key, type]) => {
    const carrier = carrierOf(type);
    writer.array(
      rows.map((row) => (carrier === type ? row[key] : asLiteral(row[key]))),
      carrier,
    );
    return writer.take();
  });
  return new Sql([`INSERT INTO ${table} ${target} SELECT unnest(`, ...casts], values);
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
  const { columns, target } = layoutOf(types);
  const writer = new BinaryWriter((rows.length * columns.length + 1) * USUAL_FIELD_BYTES);
  for (const row of rows) {
    writer.int16(columns.length);
    for (const [key, type] of columns) writer.field(row[key], type);
  }
  writer.int16(-1);
  const text = `COPY ${table} ${target} FROM STDIN (FORMAT binary)`;
  return new Promise((resolve, reject) => {
    client.query(new Copy(text, writer.take(), (error) => (error ? reject(error) : resolve())));
  });
}
