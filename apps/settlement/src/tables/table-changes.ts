import { type Actor, agenciesToList } from '@fisc/access';
import { Database, joinSql, rawSql, selectPage, sql } from '@fisc/database';
import { conflict } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { Charge, chargesTable } from '../charges/charge.entity';
import { ChargesService } from '../charges/charges.service';
import { distributionsTable } from '../distributions/fund-distribution.entity';
import { feeSchedulesTable } from '../fees/fee-schedule.entity';
import { type DatedRow, type DatedTable, inForce } from './dated-row';
import { DatedRows, lockTables } from './dated-rows';
import type { TableChangesQuery } from './table-changes.schemas';

type Table = DatedTable<DatedRow>;

/** In the order of approval: the distribution comes first. */
const TABLES: Table[] = [distributionsTable, chargesTable, feeSchedulesTable];

const changeOf = (table: Table, row: DatedRow) => ({
  ...row,
  kind: table.kind,
  path: `/v1/${table.name.replace('_', '-')}/${row.id}`,
  description: table.describe(row),
});

/** What waits for a second person, over all the tables. */
@Injectable()
export class TableChanges {
  constructor(
    private readonly database: Database,
    private readonly rows: DatedRows,
    private readonly charges: ChargesService,
  ) {}

  async pending(actor: Actor, query: TableChangesQuery) {
    const agencies = agenciesToList(actor, query.agency);
    const selects = TABLES.map(({ name }) =>
      rawSql(`SELECT id, agency, import_id, '${name}' AS name FROM ${name} WHERE status = 'pending'`),
    );
    const page = await selectPage<{ id: string; name: string }>(this.database, query, {
      select: sql`SELECT * FROM (${joinSql(selects, ' UNION ALL ')}) pending`,
      where: [agencies && sql`agency = ANY(${agencies})`, query.importId && sql`import_id = ${query.importId}`],
    });
    const data = [];
    for (const { id, name } of page.data) {
      for (const table of TABLES) if (table.name === name) data.push(await this.withWhatItReplaces(table, id));
    }
    return { ...page, data };
  }

  async approve(tx: Tx, table: Table, id: string): Promise<DatedRow> {
    const row = await this.rows.approve(tx, table, id);
    if (row instanceof Charge) await this.charges.requireDistribution(tx, row);
    return row;
  }

  approveImport(tx: Tx, importId: string) {
    return this.decideImport(tx, importId, (table, id) => this.approve(tx, table, id));
  }

  rejectImport(tx: Tx, importId: string, reason: string) {
    return this.decideImport(tx, importId, (table, id) => this.rows.reject(tx, table, id, reason));
  }

  private async decideImport(tx: Tx, importId: string, decide: (table: Table, id: string) => Promise<DatedRow>) {
    await lockTables(tx);
    const data = [];
    for (const table of TABLES) {
      const ids = await tx.column<string>(
        sql`SELECT id FROM ${rawSql(table.name)} WHERE import_id = ${importId} AND status = 'pending' ORDER BY id`,
      );
      for (const id of ids) data.push(changeOf(table, await decide(table, id)));
    }
    if (data.length === 0) throw conflict('nothing_pending', `importId: no row of import ${importId} is pending.`);
    return { data };
  }

  private async withWhatItReplaces(table: Table, id: string) {
    const row = await this.database.get(table.entity, id);
    const approved = (await this.rows.versionsOf(this.database, table, row))
      .filter(({ status }) => status === 'approved')
      .sort((a, b) => b.effectiveFrom.localeCompare(a.effectiveFrom));
    const before = inForce(approved, row.effectiveFrom);
    return { ...changeOf(table, row), replaces: before ? table.describe(before) : null };
  }
}
