import type { IsoDate } from '@fisc/calendar';
import { rawSql, type Session, sql } from '@fisc/database';
import { Settings } from '@fisc/settings';
import { Injectable } from '@nestjs/common';
import type { Division } from '../divisions/division.entity';
import { type ApprovedRows, PortalTables } from './portal-tables';

/** Keeps the tables in memory. Each use compares versions, so an approval on any replica counts at once. */
@Injectable()
export class TableCache {
  private held?: { version: string; tables: PortalTables };

  constructor(private readonly settings: Settings) {}

  async current(session: Session): Promise<PortalTables> {
    const { version } = await session.one<{ version: string }>(sql`SELECT version FROM tables_version`.prepared());
    return this.at(session, version);
  }

  /** For a caller that has just read the version. */
  async at(session: Session, version: string): Promise<PortalTables> {
    if (this.held?.version === version) return this.held.tables;
    const tables = new PortalTables(await readRows(session), this.settings.settlement);
    this.held = { version, tables };
    return tables;
  }
}

/** Charges are read before what they depend on, so an approval in between cannot leave one without it. */
async function readRows(session: Session): Promise<ApprovedRows> {
  const approved = <Row>(table: string) =>
    session.rows<Row>(sql`SELECT * FROM ${rawSql(table)} WHERE status = 'approved' ORDER BY id`);
  return {
    charges: await approved('charges'),
    feeSchedules: await approved('fee_schedules'),
    distributions: await approved('fund_distributions'),
    divisions: await session.rows<Division>(sql`SELECT * FROM divisions ORDER BY agency, code`),
    ...(await session.one<{ purgedThrough: IsoDate | null }>(
      sql`SELECT max(last_day) AS purged_through FROM fiscal_years WHERE purged_at IS NOT NULL`,
    )),
  };
}
