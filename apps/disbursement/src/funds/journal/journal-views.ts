import type { Actor } from '@fisc/access';
import { Calendars, Clock } from '@fisc/calendar';
import { allOf, Database, selectPage, sql } from '@fisc/database';
import { Report, type Sheet, sheetTable } from '@fisc/http';
import { Settings } from '@fisc/settings';
import { Injectable } from '@nestjs/common';
import { agencyFilter } from '../../roles';
import type { JournalQuery, TrialBalance, TrialBalanceQuery } from './journal.schemas';
import { accountNames } from './postings';

const trialBalanceSheet = ({ date, accounts }: TrialBalance): Sheet => ({
  title: 'Trial balance',
  subtitles: [`Disbursements to the end of ${date}`],
  tables: [
    sheetTable({
      rows: accounts,
      columns: [
        { header: 'Fund', key: 'fund' },
        { header: 'Account', key: 'account' },
        { header: 'Name', key: 'name' },
        { header: 'Debits', key: 'debitCents', kind: 'cents', total: true },
        { header: 'Credits', key: 'creditCents', kind: 'cents', total: true },
        { header: 'Balance', key: 'balanceCents', kind: 'cents', total: true },
      ],
    }),
  ],
});

@Injectable()
export class JournalViews {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly clock: Clock,
    private readonly calendars: Calendars,
  ) {}

  list(actor: Actor, query: JournalQuery) {
    const { agency, fund, account, event, claimId, disbursementId, from, to } = query;
    return selectPage(this.database, query, {
      select: sql`SELECT * FROM journal`,
      where: [
        agencyFilter('agency', actor, agency),
        fund && sql`fund = ${fund}`,
        account && sql`${account} = ANY(debits || credits)`,
        event && sql`event = ${event}`,
        claimId && sql`claim_id = ${claimId}`,
        disbursementId && sql`disbursement_id = ${disbursementId}`,
        from && sql`posted_on >= ${from}`,
        to && sql`posted_on <= ${to}`,
      ],
    });
  }

  async trialBalance(actor: Actor, query: TrialBalanceQuery) {
    const { date = this.calendars.zone.dateOf(this.clock.now()), fund, agency } = query;
    const accounts = await this.database.rows<TrialBalance['accounts'][number]>(sql`
      SELECT fund, account, coalesce(${accountNames(this.settings.journal)}::jsonb ->> account, '') AS name,
        sum(greatest(cents, 0)) debit_cents, sum(greatest(-cents, 0)) credit_cents, sum(cents) balance_cents
      FROM journal_lines
      WHERE ${allOf([sql`posted_on <= ${date}`, fund && sql`fund = ${fund}`, agencyFilter('agency', actor, agency)])}
      GROUP BY fund, account ORDER BY fund, account`);
    return new Report(`trial-balance-${date}`, { date, accounts }, trialBalanceSheet);
  }
}
