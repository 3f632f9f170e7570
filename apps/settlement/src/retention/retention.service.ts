import { requireSecondPerson } from '@fisc/access';
import { addDays, fiscalYearOf, fiscalYearStart, type IsoDate } from '@fisc/calendar';
import { Database, insertRows, type Session, sql } from '@fisc/database';
import { FileStore } from '@fisc/file-exchange';
import { againstRule, conflict } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { TOTALLED_THROUGH } from '../days/day-totals';
import { isPurged } from './purged-days';
import type { FiscalYear } from './retention.schemas';

/** Payments can be purged by fiscal year. Totals, transfers and the audit log stay. */
@Injectable()
export class RetentionService {
  constructor(
    private readonly database: Database,
    private readonly files: FileStore,
    private readonly settings: Settings,
  ) {}

  async list() {
    const days = await this.database.column<IsoDate>(sql`
      SELECT DISTINCT date_trunc('month', settlement_day)::date FROM day_totals UNION SELECT first_day FROM fiscal_years ORDER BY 1`);
    const years = new Set(days.map((day) => fiscalYearOf(day, this.settings.calendar.fiscalYearFirstMonth)));
    const data = [];
    for (const year of years) data.push(await this.get(this.database, year));
    return { data, nextCursor: null };
  }

  async markAudited(tx: Tx, year: number, reason: string): Promise<FiscalYear> {
    const { firstDay, lastDay, auditedBy } = await this.get(tx, year);
    if (auditedBy) throw conflict('wrong_state', `${auditedBy} has already marked fiscal year ${year} as audited.`);
    if (lastDay >= tx.today) throw againstRule('year_not_ended', `Fiscal year ${year} runs until ${lastDay}.`);
    await tx.execute(
      insertRows('fiscal_years', [{ year, firstDay, lastDay, auditedBy: tx.actor.name, auditedAt: tx.now }]),
    );
    tx.audit({ action: 'mark-audited', subjectType: 'fiscal_year', subjectId: String(year), reason });
    return this.get(tx, year);
  }

  async purge(tx: Tx, year: number, reason: string) {
    await tx.lockName('purge');
    const { firstDay, lastDay, keptUntil, auditedBy } = await this.get(tx, year);
    if (keptUntil >= tx.today)
      throw againstRule('year_must_be_kept', `Fiscal year ${year} must be kept until ${keptUntil}.`);
    if (!auditedBy)
      throw againstRule('year_not_audited', `Fiscal year ${year} must be kept until it is marked audited.`);
    requireSecondPerson(tx.actor, 'mark of the audit', auditedBy);
    const isOpen = await tx.first(sql`SELECT WHERE ${TOTALLED_THROUGH} < ${lastDay}`);
    if (isOpen) throw conflict('year_not_closed', `Fiscal year ${year} has settlement days that are not closed yet.`);

    await tx.execute(
      sql`UPDATE fiscal_years SET purged_by = ${tx.actor.name}, purged_at = ${tx.now} WHERE year = ${year}`,
    );
    const inYear = sql`settlement_day BETWEEN ${firstDay} AND ${lastDay}`;
    const purgedPayments = await this.removePayments(tx);
    await tx.execute(sql`DELETE FROM deductions WHERE payment_id IS NULL AND ${inYear}`);
    await tx.execute(sql`DELETE FROM counted_shares WHERE total_id IN (SELECT id FROM day_totals WHERE ${inYear})`);
    await this.removeFiles(tx, firstDay, lastDay);
    const kept = await tx.one<{ keptPayments: number }>(
      sql`SELECT count(*) AS kept_payments FROM payments WHERE ${inYear}`,
    );
    const after = { purgedPayments, ...kept };
    tx.audit({ action: 'purge', subjectType: 'fiscal_year', subjectId: String(year), after, reason });
    return { ...(await this.get(tx, year)), ...after };
  }

  /** Also takes those of earlier purged years that were kept only for a refund or chargeback of this one. */
  private removePayments(tx: Tx): Promise<number> {
    return tx.execute(sql`
      WITH due AS (
        SELECT p.id FROM fiscal_years y JOIN payments p ON p.settlement_day BETWEEN y.first_day AND y.last_day
        WHERE y.purged_at IS NOT NULL AND p.status <> 'unallocated'
          AND NOT EXISTS (SELECT FROM deductions d WHERE d.payment_id = p.id AND NOT ${isPurged(sql`d.settlement_day`)})
      ), theirs AS (DELETE FROM deductions WHERE payment_id IN (SELECT id FROM due))
      DELETE FROM payments WHERE id IN (SELECT id FROM due)`);
  }

  private async removeFiles(tx: Tx, firstDay: IsoDate, lastDay: IsoDate): Promise<void> {
    const { timeZone } = this.settings.calendar;
    const ofYear = sql`content_id IS NOT NULL AND (received_at AT TIME ZONE ${timeZone})::date BETWEEN ${firstDay} AND ${lastDay}`;
    for (const id of await tx.column<string>(sql`SELECT content_id FROM payment_files WHERE ${ofYear}`)) {
      await this.files.remove(tx, id);
    }
    await tx.execute(sql`UPDATE payment_files SET content_id = NULL WHERE ${ofYear}`);
  }

  private async get(session: Session, year: number): Promise<FiscalYear> {
    const startOf = (later: number) => fiscalYearStart(year + later, this.settings.calendar.fiscalYearFirstMonth);
    return {
      year,
      firstDay: startOf(0),
      lastDay: addDays(startOf(1), -1),
      keptUntil: addDays(startOf(1 + this.settings.settlement.keptYears), -1),
      auditedBy: null,
      auditedAt: null,
      purgedBy: null,
      purgedAt: null,
      ...(await session.first<Partial<FiscalYear>>(sql`SELECT * FROM fiscal_years WHERE year = ${year}`)),
    };
  }
}
