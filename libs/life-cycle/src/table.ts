import { binaryArray, type EntityClass, rawSql, type Session, sql, type Sql, toSnakeCase } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import { getMetadataArgsStorage } from 'typeorm';

/** A row's key, as text. */
export type Key = string;

interface TableOptions<Row> {
  /** The default is `id`, a UUID. */
  key?: keyof Row & string;
  /** What conditions on its rows call it, as in `claims c`. */
  as?: string;
}

/** Where a noun's rows are kept. */
export class Table<Row extends object> {
  readonly key: keyof Row & string;
  /** For a FROM or an UPDATE. */
  readonly named: Sql;
  private readonly alias: string;

  constructor(
    readonly name: string,
    { key = 'id' as keyof Row & string, as = name }: TableOptions<Row>,
    readonly entity?: EntityClass<Row>,
  ) {
    this.key = key;
    this.alias = as;
    this.named = rawSql(`${name} AS ${as}`);
  }

  column(field: string): Sql {
    return rawSql(`${this.alias}."${toSnakeCase(field)}"`);
  }

  keyOf(row: Partial<Row>): Key {
    return String(row[this.key]);
  }

  hasKey(keys: readonly Key[]): Sql {
    const list = this.key === 'id' ? sql`${binaryArray(keys, 'uuid')}::uuid[]` : sql`${keys}`;
    return sql`${this.column(this.key)} = ANY(${list})`;
  }

  /** In the order of their keys. */
  read(session: Session, condition: Sql): Promise<Row[]> {
    return this.select(session, condition, sql``);
  }

  /** As `read`, and locked until the commit. */
  lock(tx: Tx, condition: Sql): Promise<Row[]> {
    return this.select(tx, condition, sql`FOR NO KEY UPDATE`);
  }

  private async select(session: Session, condition: Sql, lock: Sql): Promise<Row[]> {
    const { entity } = this;
    const rows = await session.rows<Row>(
      sql`SELECT * FROM ${this.named} WHERE ${condition} ORDER BY ${this.column(this.key)} ${lock}`,
    );
    return entity ? rows.map((row) => Object.assign(new entity(), row)) : rows;
  }
}

/** An entity's table, or that of plain rows by its name. */
export function tableOf<Row extends object>(source: EntityClass<Row> | string, options: TableOptions<Row> = {}) {
  if (typeof source === 'string') return new Table<Row>(source, options);
  const [{ name } = {}] = getMetadataArgsStorage().filterTables(source);
  if (!name) throw new Error(`${source.name} is not an @Entity.`);
  return new Table(name, options, source);
}
