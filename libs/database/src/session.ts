import { notFound } from '@fisc/problems';
import type { ClientBase, Pool } from 'pg';
import type { EntityManager, FindOptionsWhere } from 'typeorm';
import { toCamelCase, toSnakeCase } from './names';
import type { Sql } from './sql';
import { Unanswered } from './unanswered';

export interface Identified {
  id: string;
}
export const idsOf = (rows: readonly Identified[]): string[] => rows.map(({ id }) => id);

export type EntityClass<T> = new () => T;

/** `FundDistribution` → `fund_distribution` */
export const typeNameOf = (entity: { name: string }): string => toSnakeCase(entity.name);

const statementNames = new Map<string, string>();

function statementName(text: string): string {
  if (!statementNames.has(text)) statementNames.set(text, `fisc_${statementNames.size}`);
  return statementNames.get(text) as string;
}

/** Reads and writes in one service's schema: entities through TypeORM's `manager`, sets of rows through SQL. */
export class Session {
  constructor(
    readonly manager: EntityManager,
    readonly connection: Pool | ClientBase,
    readonly unanswered = new Unanswered(),
  ) {}

  /** Column names come back in camel case. */
  async rows<Row>(statement: Sql): Promise<Row[]> {
    const { rows, fields } = await this.query(statement);
    const keys = fields.map((field) => toCamelCase(field.name));
    // An object that gets many keys one by one becomes a hash table. One from JSON is compact, and so are its copies.
    const blank = JSON.parse(`{${keys.map((key) => `${JSON.stringify(key)}:null`).join()}}`) as object;
    return rows.map((values) => {
      const row: Record<string, unknown> = { ...blank };
      keys.forEach((key, i) => (row[key] = values[i]));
      return row as Row;
    });
  }

  async first<Row>(statement: Sql): Promise<Row | undefined> {
    return (await this.rows<Row>(statement))[0];
  }

  /** For a statement that always yields a row, such as an aggregate. */
  async one<Row>(statement: Sql): Promise<Row> {
    const row = await this.first<Row>(statement);
    if (!row) throw new Error(`No row came from: ${statement.compile().text}`);
    return row;
  }

  /** The first column of every row. */
  async column<Value>(statement: Sql): Promise<Value[]> {
    return (await this.query(statement)).rows.map((values) => values[0] as Value);
  }

  /** Answers how many rows it changed. */
  async execute(statement: Sql): Promise<number> {
    return (await this.query(statement)).rowCount ?? 0;
  }

  /** The entity, or a 404. */
  get<T extends Identified>(entity: EntityClass<T>, id: string): Promise<T> {
    return this.load(entity, id, undefined);
  }

  protected async load<T extends Identified>(
    entity: EntityClass<T>,
    id: string,
    lock: { mode: 'for_no_key_update' } | undefined,
  ): Promise<T> {
    const found = await this.manager.findOne(entity, { where: { id } as FindOptionsWhere<T>, lock });
    if (!found) throw notFound(typeNameOf(entity).replaceAll('_', ' '), id);
    return found;
  }

  private query(statement: Sql) {
    const { text, values } = statement.compile();
    const name = statement.isPrepared ? statementName(text) : undefined;
    return this.unanswered.before(this.connection.query<unknown[]>({ text, values, name, rowMode: 'array' }));
  }
}
