import { type Actor, agenciesToList, requireVisible } from '@fisc/access';
import { type Condition, Database, idsOf, type Page, rawSql, selectPage, type Session, sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import type { FindOptionsWhere } from 'typeorm';
import { collectionOf, type DatedRow, type DatedTable, type Draft } from './dated-row';
import type { DatedQuery } from './dated-row.schemas';

/** Changes to the tables take turns, so that each check sees all that came before. */
export const lockTables = (tx: Tx): Promise<void> => tx.lockName('tables');

/** A new version of an approved row is entered like any other row. */
export const supersedes = (table: DatedTable<DatedRow>) => ({
  offeredOn: { collections: [collectionOf(table)], verb: 'supersede' },
  action: table.life.action('replace'),
});

/** The rows of whichever dated table. */
@Injectable()
export class DatedRows {
  constructor(private readonly database: Database) {}

  list<Row extends DatedRow>(
    table: DatedTable<Row>,
    actor: Actor,
    query: DatedQuery,
    filters: Condition[],
  ): Promise<Page<Row>> {
    const { status, importId, on } = query;
    const agencies = agenciesToList(actor, query.agency);
    const [name, key] = [rawSql(table.name), rawSql(table.keyColumns)];
    return selectPage<Row>(this.database, query, {
      select: sql`SELECT * FROM ${name}`,
      where: [
        ...filters,
        agencies && sql`agency = ANY(${agencies})`,
        status && sql`status = ${status}`,
        importId && sql`import_id = ${importId}`,
        on &&
          sql`id IN (
            SELECT DISTINCT ON (${key}) id FROM ${name}
            WHERE status = 'approved' AND daterange(effective_from, effective_to, '[]') @> ${on}::date
            ORDER BY ${key}, effective_from DESC)`,
      ],
    });
  }

  async get(table: DatedTable<DatedRow>, actor: Actor, id: string): Promise<DatedRow> {
    return requireVisible(actor, table.noun, await this.database.get(table.entity, id));
  }

  versionsOf<Row extends DatedRow>(session: Session, table: DatedTable<Row>, row: Draft<Row>): Promise<Row[]> {
    return session.manager.findBy(table.entity, table.keyOf(row) as FindOptionsWhere<Row>);
  }

  async enter<Row extends DatedRow>(
    tx: Tx,
    table: DatedTable<Row>,
    draft: Draft<Row>,
    importId?: string,
  ): Promise<Row> {
    await lockTables(tx);
    const row = await table.life.start(tx, 'create', {
      ...draft,
      importId: importId ?? null,
      createdBy: tx.actor.name,
      createdAt: tx.now,
      decidedBy: null,
      decidedAt: null,
      rejectionReason: null,
    });
    return row as Row;
  }

  async lock(tx: Tx, table: DatedTable<DatedRow>, id: string): Promise<DatedRow> {
    await lockTables(tx);
    return tx.lock(table.entity, id);
  }

  /** An approved version with the same first day gives way first, since the table can hold only one of the two. */
  async approve(tx: Tx, table: DatedTable<DatedRow>, rows: DatedRow[]): Promise<void> {
    const [name, key] = [rawSql(table.name), rawSql(table.keyColumns)];
    const replaced = await table.life.lockAll(tx, 'replace', {
      where: sql`(${key}, effective_from) IN (
        SELECT ${key}, effective_from FROM ${name} WHERE id = ANY(${idsOf(rows)}) AND status = 'pending')`,
    });
    const slotOf = (row: DatedRow) => JSON.stringify([table.keyOf(row), row.effectiveFrom]);
    const successors = new Map(rows.map((row) => [slotOf(row), row.id]));
    const [first] = rows;
    if (first && replaced.length > 0) {
      await table.approval.require(tx, first.id);
      await table.life.moveEach(tx, replaced, 'replace', { reason: (row) => `By ${successors.get(slotOf(row))}` });
    }
    await table.life.moveEach(tx, rows, 'approve');
  }

  async reject(tx: Tx, table: DatedTable<DatedRow>, rows: DatedRow[], reason: string): Promise<void> {
    await table.life.moveEach(tx, rows, 'reject', { set: { rejectionReason: reason }, reason });
  }
}
