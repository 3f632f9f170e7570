import type { Actor } from '@fisc/access';
import { allOf, Database, sql, type Sql } from '@fisc/database';
import { Report, sheetTable } from '@fisc/http';
import { sumBy } from '@fisc/money';
import { describeChangeCode, describeReturnCode } from '@fisc/nacha';
import { Injectable } from '@nestjs/common';
import { agencyFilter } from '../../roles';
import { amountColumn } from '../../sheets/amount-column';
import { PAYEE_COLUMNS, REISSUE_NUMBER, reportRows, subtitlesOf, totalsInWords } from './report-parts';
import type { AgencyQuery, PeriodQuery, ReturnsAndCorrections, Transmittal } from './reports.schemas';

const transmittalTable = (heading: string, rows: Transmittal['rows']) =>
  sheetTable({
    heading,
    rows,
    columns: [
      { header: 'File', key: 'fileName' },
      { header: 'Sent', key: 'sentOn' },
      { header: 'Issue date', key: 'issuedOn' },
      { header: 'Settlement date', key: 'settlesOn' },
      { header: 'Count', key: 'count', kind: 'count', total: true },
      amountColumn('totalCents'),
      { header: 'Rejected', key: 'rejectedCount', kind: 'count', total: true },
      amountColumn('rejectedCents', 'Rejected amount'),
    ],
  });

const ANSWER_COLUMNS = [
  { header: 'Date', key: 'receivedOn' },
  { header: 'Code', key: 'code' },
  { header: 'Reason', key: 'description' },
  { header: 'Entry', key: 'kind' },
  { header: 'Trace number', key: 'traceNumber' },
  { header: 'Payment', key: 'number' },
  { header: 'Agency', key: 'agency' },
  ...PAYEE_COLUMNS,
] as const;

/** Reports of what went to the bank, and of what it sent back. */
@Injectable()
export class BankReports {
  constructor(private readonly database: Database) {}

  /** By file, so that each line can be held against the bank's debit. A payment that is sent again is in both files. */
  async transmittal(query: PeriodQuery): Promise<Report<Transmittal>> {
    const { from, to } = query;
    const entriesOf = (kind: string) =>
      reportRows<Transmittal['rows'][number]>(
        this.database,
        sql`
        SELECT f.id file_id, o.name file_name, f.sent_on, d.issued_on, coalesce(e.settles_on, e.effective_date) settles_on,
          count(*), sum(e.amount_cents) total_cents, count(*) FILTER (WHERE e.status = 'rejected') rejected_count,
          coalesce(sum(e.amount_cents) FILTER (WHERE e.status = 'rejected'), 0) rejected_cents
        FROM ach_files f JOIN outbound_files o USING (id) JOIN ach_entries e ON e.file_id = f.id JOIN disbursements d ON d.id = e.disbursement_id
        WHERE f.created_on BETWEEN ${from} AND ${to} AND o.status <> 'withdrawn' AND e.kind = ${kind}
        GROUP BY 1, 2, 3, 4, 5 ORDER BY 1, 4, 5`,
      );
    const [rows, reversals] = [await entriesOf('payment'), await entriesOf('reversal')];
    const totals = { count: sumBy(rows, (row) => row.count), totalCents: sumBy(rows, (row) => row.totalCents) };
    return new Report(`transmittal-${from}-${to}`, { from, to, ...totals, rows, reversals }, () => ({
      title: 'ACH payment transmittal (DAFR805A)',
      subtitles: subtitlesOf('Files made', query),
      paragraphs: [totalsInWords('ACH payment', totals)],
      tables: [transmittalTable('Payments', rows), transmittalTable('Reversals', reversals)],
      signatures: ['Authorized signature', 'Authorized signature'],
    }));
  }

  /** A prenote belongs to no agency, so no agency sees its return. */
  async returnsAndCorrections(actor: Actor, query: AgencyQuery): Promise<Report<ReturnsAndCorrections>> {
    const { from, to, agency } = query;
    const answers = async <Row extends { code: string }>(
      table: Sql,
      fields: Sql,
      describe: (code: string) => string,
    ) => {
      const rows = await reportRows<Row>(
        this.database,
        sql`
        SELECT x.received_on, x.code, e.kind, e.trace_number, d.id disbursement_id, d.number, d.agency,
          p.vendor_number, p.mail_code, coalesce(d.payee_name, p.name) payee_name, ${fields}
        FROM ${table} x JOIN ach_entries e ON e.id = x.entry_id JOIN payee_accounts a ON a.id = e.account_id
        JOIN payees p ON p.id = a.payee_id LEFT JOIN disbursements d ON d.id = e.disbursement_id
        WHERE ${allOf([sql`x.received_on BETWEEN ${from} AND ${to}`, agencyFilter('d.agency', actor, agency)])}
        ORDER BY x.received_on, e.trace_number, x.id`,
      );
      return rows.map((row) => ({ ...row, description: describe(row.code) }));
    };
    const returns = await answers<Omit<ReturnsAndCorrections['returns'][number], 'description'>>(
      sql`(SELECT *, returned_on received_on FROM ach_returns)`,
      sql`CASE e.kind WHEN 'reversal' THEN -x.amount_cents ELSE x.amount_cents END amount_cents, d.returned_cash, ${REISSUE_NUMBER}`,
      describeReturnCode,
    );
    const corrections = await answers<Omit<ReturnsAndCorrections['corrections'][number], 'description'>>(
      sql`corrections`,
      sql`x.status`,
      describeChangeCode,
    );
    return new Report(`returns-and-corrections-${from}-${to}`, { from, to, returns, corrections }, () => ({
      title: 'Returns and corrections',
      subtitles: subtitlesOf('Received', query),
      tables: [
        sheetTable({
          heading: 'Returns',
          rows: returns.map((row) => ({ ...row, cash: row.returnedCash?.replace('_', ' ') })),
          columns: [
            ...ANSWER_COLUMNS,
            { header: 'Cash', key: 'cash' },
            { header: 'Reissued as', key: 'reissueNumber' },
            amountColumn('amountCents'),
          ],
        }),
        sheetTable({
          heading: 'Notifications of change',
          rows: corrections,
          columns: [...ANSWER_COLUMNS, { header: 'Status', key: 'status' }],
        }),
      ],
    }));
  }
}
