import { type Actor, agenciesToList, requireSecondPerson, requireVisible } from '@fisc/access';
import { type Condition, Database, type Page, rawSql, selectPage, type Session, sql } from '@fisc/database';
import { againstRule } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import type { FindOptionsWhere } from 'typeorm';
import { type DatedRow, type DatedTable, type Draft, rowStates } from './dated-row';
import type { DatedQuery } from './dated-row.schemas';

/** Changes to the tables take turns, so that each check sees all that came before. */
export const lockTables = (tx: Tx): Promise<void> => tx.lockName('tables');

/** The life of a dated row, in whichever table: entered, then approved or rejected, and never overwritten. */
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
    const { effectiveFrom, effectiveTo } = draft;
    if (effectiveTo && effectiveTo < effectiveFrom) {
      throw againstRule('ends_before_start', `effectiveTo: ${effectiveTo} is before the start, ${effectiveFrom}.`);
    }
    await lockTables(tx);
    const record: Omit<DatedRow, 'id'> = {
      ...draft,
      status: 'pending',
      importId: importId ?? null,
      createdBy: tx.actor.name,
      createdAt: tx.now,
      decidedBy: null,
      decidedAt: null,
      rejectionReason: null,
    };
    return tx.insert(table.entity, record as Omit<Row, 'id'>);
  }

  /** An approved version with the same first day gives way, which is how a row is corrected or given an end. */
  async approve(tx: Tx, table: DatedTable<DatedRow>, id: string): Promise<DatedRow> {
    await lockTables(tx);
    const row = await tx.lock(table.entity, id);
    const status = rowStates.next(row.status, 'approve');
    requireSecondPerson(tx.actor, table.noun, row.createdBy);
    for (const other of await this.versionsOf(tx, table, row)) {
      if (other.effectiveFrom !== row.effectiveFrom || !rowStates.allows(other.status, 'replace')) continue;
      await tx.update(other, { status: rowStates.next(other.status, 'replace') }, 'replace', `By ${id}`);
    }
    return tx.update(row, { status, decidedBy: tx.actor.name, decidedAt: tx.now }, 'approve');
  }

  async reject(tx: Tx, table: DatedTable<DatedRow>, id: string, reason: string): Promise<DatedRow> {
    await lockTables(tx);
    const row = await tx.lock(table.entity, id);
    const decision = { decidedBy: tx.actor.name, decidedAt: tx.now, rejectionReason: reason };
    return tx.update(row, { status: rowStates.next(row.status, 'reject'), ...decision }, 'reject', reason);
  }
}
