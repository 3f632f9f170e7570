import { fiscalYearOf, type IsoDate } from '@fisc/calendar';
import { Database, sql } from '@fisc/database';
import { requirePassing } from '@fisc/life-cycle';
import { againstRule } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { PaymentFilesService, purgePayments } from '../../payments';
import {
  type AuditedYear,
  FISCAL_YEARS,
  fiscalYears,
  isOldEnough,
  keptUntilOf,
  spanOf,
  type YearSpan,
} from '../../periods';
import { purgeCountedShares } from '../../transfers';
import type { FiscalYear } from './retention.schemas';

const UNAUDITED = { auditedBy: null, auditedAt: null, purgedBy: null, purgedAt: null };

/** Payments can be purged by fiscal year. Totals, transfers and the audit log stay. */
@Injectable()
export class RetentionService {
  constructor(
    private readonly database: Database,
    private readonly files: PaymentFilesService,
    private readonly settings: Settings,
  ) {}

  async list() {
    const days = await this.database.column<IsoDate>(sql`
      SELECT DISTINCT date_trunc('month', settlement_day)::date FROM day_totals UNION SELECT first_day FROM fiscal_years ORDER BY 1`);
    const years = new Set(days.map((day) => fiscalYearOf(day, this.settings.calendar.fiscalYearFirstMonth)));
    const audited = await FISCAL_YEARS.read(this.database, sql`true`);
    const data = [...years].map((year) =>
      this.viewOf(audited.find((row) => row.year === year) ?? spanOf(year, this.settings)),
    );
    return { data, nextCursor: null };
  }

  async markAudited(tx: Tx, year: number, reason: string): Promise<FiscalYear> {
    const mark = { ...spanOf(year, this.settings), auditedBy: tx.actor.name, auditedAt: tx.now };
    return this.viewOf(await fiscalYears.start(tx, 'markAudited', mark, { reason }));
  }

  async purge(tx: Tx, year: number, reason: string) {
    await tx.lockName('purge');
    // Its age comes first, since an audit would not help a year that is too young.
    await requirePassing(tx, [{ year }], isOldEnough);
    const [audited] = await FISCAL_YEARS.lock(tx, sql`year = ${year}`);
    if (!audited) throw againstRule('year_not_audited', `Fiscal year ${year} must be kept until it is marked audited.`);
    await fiscalYears.move(tx, audited, 'purge');
    const after = await purgePayments(tx, audited);
    await purgeCountedShares(tx, audited);
    await this.files.purge(tx, audited);
    tx.audit({ action: 'purge', subjectType: 'fiscal_year', subjectId: String(year), after, reason });
    return { ...this.viewOf(audited), ...after };
  }

  private viewOf(row: YearSpan | AuditedYear): FiscalYear {
    return { ...UNAUDITED, ...row, keptUntil: keptUntilOf(row.year, this.settings) };
  }
}
