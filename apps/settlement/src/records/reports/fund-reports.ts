import { type Actor, agenciesToList } from '@fisc/access';
import { allOf, Database, sql, type Sql } from '@fisc/database';
import { Report, type SheetColumn, sheetTable } from '@fisc/http';
import { Injectable } from '@nestjs/common';
import { TOTALLED_THROUGH } from '../../periods';
import { totalsBetween } from '../../transfers';
import { subtitlesOf } from './report-scope';
import type { ReportQuery } from './reports.schemas';

type Row = Record<string, unknown>;

const sumOf = (...kinds: string[]) => sql`coalesce(sum(amount_cents) FILTER (WHERE kind = ANY(${kinds})), 0)`;

const FLOWS = sql`
  ${sumOf('receipt')} AS receipts_cents, ${sumOf('refund')} AS refunds_cents, ${sumOf('chargeback')} AS chargebacks_cents,
  ${sumOf('adjustment')} AS adjustments_cents, ${sumOf('processing_fee', 'transfer_fee')} AS fees_cents,
  sum(amount_cents) AS net_cents`;
const FLOW_COLUMNS = ['Receipts', 'Refunds', 'Chargebacks', 'Adjustments', 'Fees', 'Net'].map(
  (header): SheetColumn<Row> => ({ header, key: `${header.toLowerCase()}Cents`, kind: 'cents', total: true }),
);

const FUND = sql`split_part(block, '/', 1) AS agency, split_part(block, '/', 2) AS fund`;
const FUND_COLUMNS = { agency: 'Agency', fund: 'Fund' };

function ofOwnFunds(actor: Actor, { agency }: ReportQuery): Sql {
  const agencies = agenciesToList(actor, agency);
  return allOf([agencies && sql`split_part(block, '/', 1) = ANY(${agencies})`]);
}

function reportOf(
  name: string,
  title: string,
  subtitles: string[],
  data: { rows: Row[] },
  headers: Record<string, string>,
) {
  const columns = [...Object.entries(headers).map(([key, header]) => ({ header, key })), ...FLOW_COLUMNS];
  return new Report(name, data, ({ rows }) => ({ title, subtitles, tables: [sheetTable({ rows, columns })] }));
}

/** Reports of totals, by the agency whose funds get the money. Closed days cost the same whatever their size. */
@Injectable()
export class FundReports {
  constructor(private readonly database: Database) {}

  async daily(actor: Actor, query: ReportQuery): Promise<Report> {
    const rows = await this.database.rows<Row>(sql`
      SELECT settlement_day, stream, ${FLOWS},
        CASE WHEN settlement_day > ${TOTALLED_THROUGH} THEN 'open'
          WHEN EXISTS (SELECT FROM transfers WHERE stream = t.stream AND closed_through >= t.settlement_day)
          THEN 'transferred' ELSE 'carried' END AS status
      FROM ${totalsBetween(query.from, query.to)} t WHERE ${ofOwnFunds(actor, query)} GROUP BY 1, 2 ORDER BY 1, 2`);
    const headers = { settlementDay: 'Settlement day', stream: 'Stream', status: 'Status' };
    return reportOf('money-in-by-day', 'Money in by day', subtitlesOf(query), { ...query, rows }, headers);
  }

  async receipts(actor: Actor, query: ReportQuery): Promise<Report> {
    const rows = await this.database.rows<Row>(sql`
      SELECT ${FUND}, ${FLOWS} FROM ${totalsBetween(query.from, query.to)} t
      WHERE ${ofOwnFunds(actor, query)} GROUP BY 1, 2 ORDER BY 1, 2`);
    return reportOf('receipts-by-fund', 'Receipts by fund', subtitlesOf(query), { ...query, rows }, FUND_COLUMNS);
  }

  /** The Treasury's list. A transfer's rows add up to its bank amount. */
  async deposits(actor: Actor, query: ReportQuery): Promise<Report> {
    const rows = await this.database.rows<Row>(sql`
      SELECT expected_on, stream, transfer_id, ${FUND}, ${FLOWS}
      FROM transfers t JOIN transfer_lines l ON l.transfer_id = t.id
      WHERE expected_on BETWEEN ${query.from} AND ${query.to} AND amount_cents <> 0 AND ${ofOwnFunds(actor, query)}
      GROUP BY 1, 2, 3, 4, 5 ORDER BY 1, 2, 3, 4, 5`);
    const headers = { expectedOn: 'Expected on', stream: 'Stream', ...FUND_COLUMNS };
    return reportOf(
      'deposits-by-fund',
      'Deposits by fund',
      subtitlesOf(query, 'Expected'),
      { ...query, rows },
      headers,
    );
  }
}
