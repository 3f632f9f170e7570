import { type Actor, agenciesToList } from '@fisc/access';
import { Database, joinSql, rawSql, selectPage, sql } from '@fisc/database';
import { conflict } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { collectionOf, type DatedRow, type DatedTable, inForce } from '../dated-rows/dated-row';
import { DatedRows, lockTables } from '../dated-rows/dated-rows';
import { DATED_TABLES } from './import-decisions';
import type { TableChangesQuery } from './table-changes.schemas';

type AnyTable = DatedTable<DatedRow>;

const changeOf = (table: AnyTable, row: DatedRow) => ({
  ...row,
  kind: table.kind,
  path: `/v1/${collectionOf(table)}/${row.id}`,
  description: table.describe(row),
});

/** What waits for a second person, over all the tables. */
@Injectable()
export class TableChanges {
  constructor(
    private readonly database: Database,
    private readonly rows: DatedRows,
  ) {}

  async pending(actor: Actor, query: TableChangesQuery) {
    const agencies = agenciesToList(actor, query.agency);
    const selects = DATED_TABLES.map(({ name }) =>
      rawSql(`SELECT id, agency, import_id, '${name}' AS name FROM ${name} WHERE status = 'pending'`),
    );
    const page = await selectPage<{ id: string; name: string }>(this.database, query, {
      select: sql`SELECT * FROM (${joinSql(selects, ' UNION ALL ')}) pending`,
      where: [agencies && sql`agency = ANY(${agencies})`, query.importId && sql`import_id = ${query.importId}`],
    });
    const data = [];
    for (const { id, name } of page.data) {
      for (const table of DATED_TABLES) if (table.name === name) data.push(await this.withWhatItReplaces(table, id));
    }
    return { ...page, data };
  }

  approveImport(tx: Tx, importId: string) {
    return this.decideImport(tx, importId, (table, rows) => this.rows.approve(tx, table, rows));
  }

  rejectImport(tx: Tx, importId: string, reason: string) {
    return this.decideImport(tx, importId, (table, rows) => this.rows.reject(tx, table, rows, reason));
  }

  private async decideImport(tx: Tx, importId: string, decide: (table: AnyTable, rows: DatedRow[]) => Promise<void>) {
    await lockTables(tx);
    const data = [];
    for (const table of DATED_TABLES) {
      const rows = await table.rows.lock(tx, sql`import_id = ${importId} AND status = 'pending'`);
      await decide(table, rows);
      for (const row of rows) data.push(changeOf(table, row));
    }
    if (data.length === 0) throw conflict('nothing_pending', `importId: no row of import ${importId} is pending.`);
    return { data };
  }

  private async withWhatItReplaces(table: AnyTable, id: string) {
    const row = await this.database.get(table.entity, id);
    const approved = (await this.rows.versionsOf(this.database, table, row))
      .filter(({ status }) => status === 'approved')
      .sort((a, b) => b.effectiveFrom.localeCompare(a.effectiveFrom));
    const before = inForce(approved, row.effectiveFrom);
    return { ...changeOf(table, row), replaces: before ? table.describe(before) : null };
  }
}
