import type { Actor } from '@fisc/access';
import { Calendars, Clock } from '@fisc/calendar';
import { allOf, Database, groupBy, sql } from '@fisc/database';
import { Report, sheetTable } from '@fisc/http';
import { sumBy } from '@fisc/money';
import { Injectable } from '@nestjs/common';
import { agencyFilter } from '../../roles';
import { amountColumn } from '../../sheets/amount-column';
import {
  PAYEE_COLUMNS,
  PAYMENT_FIELDS,
  REISSUE_NUMBER,
  reportRows,
  subtitlesOf,
  totalsInWords,
  totalsOf,
} from './report-parts';
import {
  type AchPayees,
  type AgencyQuery,
  type PaymentNumbers,
  WARRANT_STATUSES,
  type WarrantQuery,
  type WarrantStatus,
} from './reports.schemas';

/** Reports of what was issued. */
@Injectable()
export class PaymentReports {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly calendars: Calendars,
  ) {}

  /** An older system's warrants got their numbers there. */
  async paymentNumbers(actor: Actor, query: AgencyQuery): Promise<Report<PaymentNumbers>> {
    const { from, to } = query;
    const rows = await reportRows<PaymentNumbers['rows'][number]>(
      this.database,
      sql`
      SELECT ${PAYMENT_FIELDS}, d.method, d.amount_cents FROM disbursements d LEFT JOIN payees p ON p.id = d.payee_id
      WHERE ${issuedIn(actor, query)} AND (d.cycle_id IS NOT NULL OR d.reissue_of IS NOT NULL) ORDER BY d.number`,
    );
    return new Report(`payment-numbers-${from}-${to}`, { from, to, ...totalsOf(rows), rows }, (report) => ({
      title: 'Payment number assignment (DAFR3641)',
      subtitles: subtitlesOf('Issued', query),
      paragraphs: [totalsInWords('payment', report)],
      tables: [
        sheetTable({
          rows,
          columns: [
            { header: 'Number', key: 'number' },
            { header: 'Method', key: 'method' },
            { header: 'Issued', key: 'issuedOn' },
            { header: 'Agency', key: 'agency' },
            ...PAYEE_COLUMNS,
            { header: 'Status', key: 'status' },
            amountColumn('amountCents'),
          ],
        }),
      ],
    }));
  }

  async achPayees(actor: Actor, query: AgencyQuery): Promise<Report<AchPayees>> {
    const { from, to } = query;
    const rows = await reportRows<AchPayees['rows'][number]>(
      this.database,
      sql`
      SELECT ${PAYMENT_FIELDS}, d.pdt, d.amount_cents payment_cents, c.document_number, l.line_number, l.fund, l.amount_cents line_cents
      FROM disbursements d JOIN payees p ON p.id = d.payee_id
      JOIN disbursement_lines l ON l.disbursement_id = d.id JOIN claims c ON c.id = l.claim_id
      WHERE ${issuedIn(actor, query)} AND d.method = 'ach'
      ORDER BY d.agency, p.vendor_number, p.mail_code, d.number, l.position`,
    );
    const agencies = [...groupBy(rows, (row) => row.agency)].map(([agency, lines]) => ({
      agency,
      count: new Set(lines.map((line) => line.number)).size,
      totalCents: sumBy(lines, (line) => line.lineCents),
    }));
    return new Report(`ach-payees-${from}-${to}`, { from, to, agencies, rows }, () => ({
      title: 'ACH payees by agency (DAFR3691)',
      subtitles: subtitlesOf('Issued', query),
      paragraphs: agencies.map((each) => `Agency ${each.agency}: ${totalsInWords('payment', each)}`),
      tables: [
        sheetTable({
          rows,
          columns: [
            { header: 'Agency', key: 'agency' },
            ...PAYEE_COLUMNS,
            { header: 'Claim', key: 'documentNumber' },
            { header: 'Line', key: 'lineNumber', kind: 'count' },
            { header: 'Fund', key: 'fund' },
            amountColumn('lineCents', 'Line amount'),
            { header: 'Payment amount', key: 'paymentCents', kind: 'cents' },
            { header: 'PDT', key: 'pdt' },
            { header: 'Payment', key: 'number' },
            { header: 'Issued', key: 'issuedOn' },
            { header: 'Status', key: 'status' },
          ],
        }),
      ],
    }));
  }

  async warrants(actor: Actor, query: WarrantQuery): Promise<Report<WarrantStatus>> {
    const date = this.calendars.zone.dateOf(this.clock.now());
    const rows = await reportRows<WarrantStatus['rows'][number]>(
      this.database,
      sql`
      SELECT ${PAYMENT_FIELDS}, d.paid_on, d.expires_on, d.status_reason reason, ${REISSUE_NUMBER}, d.amount_cents
      FROM disbursements d LEFT JOIN payees p ON p.id = d.payee_id
      WHERE ${issuedIn(actor, query)} AND d.method = 'warrant' ORDER BY d.number`,
    );
    const byStatus = groupBy(rows, (row) => row.status);
    const statuses = WARRANT_STATUSES.filter((status) => byStatus.has(status)).map((status) => ({
      status,
      ...totalsOf(byStatus.get(status) ?? []),
    }));
    return new Report(`warrant-status-${date}`, { date, statuses, rows }, () => ({
      title: 'Warrant status',
      subtitles: [`As of ${date}`, ...subtitlesOf('Issued', query)],
      paragraphs: statuses.map((each) => totalsInWords(`${each.status} warrant`, each)),
      tables: [
        sheetTable({
          rows,
          columns: [
            { header: 'Number', key: 'number' },
            { header: 'Issued', key: 'issuedOn' },
            { header: 'Agency', key: 'agency' },
            ...PAYEE_COLUMNS,
            { header: 'Status', key: 'status' },
            { header: 'Paid', key: 'paidOn' },
            { header: 'Expires', key: 'expiresOn' },
            { header: 'Reason', key: 'reason' },
            { header: 'Reissued as', key: 'reissueNumber' },
            amountColumn('amountCents'),
          ],
        }),
      ],
    }));
  }
}

const issuedIn = (actor: Actor, { from, to, agency, status }: WarrantQuery) =>
  allOf([
    from && sql`d.issued_on >= ${from}`,
    to && sql`d.issued_on <= ${to}`,
    status && sql`d.status = ${status}`,
    agencyFilter('d.agency', actor, agency),
  ]);
