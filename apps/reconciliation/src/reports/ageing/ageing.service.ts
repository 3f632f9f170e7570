import { Calendars, Clock } from '@fisc/calendar';
import { Database, sql } from '@fisc/database';
import { Report, sheetTable } from '@fisc/http';
import { Injectable } from '@nestjs/common';
import { Accounts, LINE_NAME } from '../../bank';
import { type Ageing, ageingOf, type OpenItem } from './ageing';

const layOut = ({ date, bands, items }: Ageing) => ({
  title: `Overdue items and open bank lines on ${date}`,
  tables: [
    sheetTable({
      heading: 'By age',
      rows: bands,
      columns: [
        { header: 'Age', key: 'name' },
        { header: 'Items', key: 'count', kind: 'count', total: true },
        { header: 'Overdue at the bank', key: 'overdueCents', kind: 'cents', total: true },
        { header: 'Unexplained lines', key: 'unexplainedCents', kind: 'cents', total: true },
      ],
    }),
    sheetTable({
      heading: 'Oldest first',
      rows: items,
      columns: [
        { header: 'Since', key: 'since' },
        { header: 'Days', key: 'days', kind: 'count' },
        { header: 'Item', key: 'description' },
        { header: 'Amount', key: 'amountCents', kind: 'cents' },
      ],
    }),
  ],
});

@Injectable()
export class AgeingService {
  constructor(
    private readonly database: Database,
    private readonly accounts: Accounts,
    private readonly clock: Clock,
    private readonly calendars: Calendars,
  ) {}

  async report(): Promise<Report<Ageing>> {
    const today = this.calendars.zone.dateOf(this.clock.now());
    const open = await this.database.rows<OpenItem>(sql`
      SELECT 'expected_item' AS type, id, description, expected_on AS since, amount_cents
      FROM ${this.accounts.expectedItems()} x WHERE match_id IS NULL AND is_due
      UNION ALL
      SELECT 'bank_line', l.id, ${LINE_NAME}, day, amount_cents
      FROM bank_lines l JOIN bank_accounts a ON a.id = l.account_id WHERE status = 'open'
      ORDER BY since, id`);
    return new Report(`bank-ageing-${today}`, ageingOf(open, today), layOut);
  }
}
