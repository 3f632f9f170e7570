import { PassThrough } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Actor } from '@fisc/access';
import { Calendars, type Zone } from '@fisc/calendar';
import { Database, readInChunks, type Session, sql, type Sql } from '@fisc/database';
import { Download, Report, type Sheet, sheetTable } from '@fisc/http';
import { sumBy } from '@fisc/money';
import { Injectable } from '@nestjs/common';
import { exportHead, exportRows, type Payment } from '../../payments';
import { requireUnpurged } from '../../periods';
import { inScope, subtitlesOf } from './report-scope';
import type { ActivityReport, Figures, ReportQuery } from './reports.schemas';

const MOST_LISTED = 10_000;
/** An export holds a connection, so a reader that has stalled is cut off. */
const LONGEST_EXPORT_MS = 600_000;

type Transaction = ActivityReport['settled'][number];

const FIGURES: [keyof Figures, string][] = [
  ['payments', 'Payments'],
  ['collectedCents', 'Collected'],
  ['refundsCents', 'Refunds'],
  ['chargebacksCents', 'Chargebacks'],
  ['voidsCents', 'Voids'],
  ['processingFeesCents', 'Processing fees'],
  ['netCents', 'Net'],
];

function layOut(query: ReportQuery, report: ActivityReport, zone: Zone): Sheet {
  const list = (heading: string, rows: Transaction[]) =>
    sheetTable({
      heading,
      rows: rows.map((row) => ({ ...row, at: zone.format(new Date(row.at)) })),
      columns: [
        { header: 'Settlement day', key: 'settlementDay' },
        { header: 'Time', key: 'at' },
        { header: 'Division', key: 'division' },
        { header: 'Reference', key: 'reference' },
        { header: 'Confirmation number', key: 'confirmationNumber' },
        { header: 'Method', key: 'method' },
        { header: 'Amount', key: 'amountCents', kind: 'cents', total: true },
      ],
    });
  const summary = sheetTable({
    heading: 'Summary',
    rows: report.divisions,
    columns: [
      { header: 'Agency', key: 'agency' },
      { header: 'Division', key: 'division' },
      ...FIGURES.map(
        ([key, header]) => ({ header, key, kind: key === 'payments' ? 'count' : 'cents', total: true }) as const,
      ),
    ],
  });
  const cut = (rows: Transaction[]) =>
    !report.complete && rows.length === MOST_LISTED ? ` (the first ${MOST_LISTED})` : '';
  const lists = { Settled: report.settled, Chargebacks: report.chargebacks, Refunds: report.refunds };
  const tables = [summary, ...Object.entries(lists).map(([name, rows]) => list(name + cut(rows), rows))];
  return { title: 'Settlement report', subtitles: subtitlesOf(query), tables };
}

/** Reports of single payments, by the agency whose application took them. */
@Injectable()
export class ActivityReports {
  constructor(
    private readonly database: Database,
    private readonly calendars: Calendars,
  ) {}

  async activity(actor: Actor, query: ReportQuery): Promise<Report<ActivityReport>> {
    const [payments, deductions] = [inScope(actor, query, 'p'), inScope(actor, query, 'd')];
    const data = await this.database.snapshot(async (session) => {
      await requireUnpurged(session, query);
      const divisions = await byDivision(session, payments, deductions);
      const lists = await transactions(session, payments, deductions);
      const [settled = [], chargebacks = [], refunds = []] = lists.map((rows) => rows.slice(0, MOST_LISTED));
      const summary = Object.fromEntries(FIGURES.map(([key]) => [key, sumBy(divisions, (row) => row[key])])) as Figures;
      const complete = lists.every((rows) => rows.length <= MOST_LISTED);
      return { ...query, summary, divisions, settled, chargebacks, refunds, complete };
    });
    return new Report(`settlement-${query.from}-${query.to}`, data, (report) =>
      layOut(query, report, this.calendars.zone),
    );
  }

  /** Streams from one snapshot, so the controls at the top hold however many payments follow. */
  async paymentExport(actor: Actor, query: ReportQuery): Promise<Download> {
    await requireUnpurged(this.database, query);
    const content = new PassThrough();
    const signal = AbortSignal.timeout(LONGEST_EXPORT_MS);
    this.database
      .snapshot((session) => pipeline(this.exported(session, inScope(actor, query, 'p')), content, { signal }))
      .catch((error: Error) => content.destroy(error));
    return new Download(`payments-${query.from}-${query.to}.csv`, 'text/csv; charset=utf-8', content);
  }

  async defaultUse(actor: Actor, query: ReportQuery): Promise<Report> {
    await requireUnpurged(this.database, query);
    const rows = await this.database.rows<Record<string, unknown>>(sql`
      SELECT division, line ->> 'chargeId' AS charge_id, line ->> 'itemType' AS item_type,
        max(line ->> 'description') AS description, count(*) AS lines, sum((line ->> 'amountCents')::bigint) AS amount_cents
      FROM payments p, json_array_elements(p.lines) line
      WHERE used_default AND line ->> 'usedDefault' = 'true' AND ${inScope(actor, query, 'p')} GROUP BY 1, 2, 3 ORDER BY 1, 2, 3`);
    const table = sheetTable({
      rows,
      columns: [
        { header: 'Division', key: 'division' },
        { header: 'Charge ID', key: 'chargeId' },
        { header: 'Item type', key: 'itemType' },
        { header: 'Description', key: 'description' },
        { header: 'Lines', key: 'lines', kind: 'count', total: true },
        { header: 'Amount', key: 'amountCents', kind: 'cents', total: true },
      ],
    });
    const sheet = { title: 'Use of default distributions', subtitles: subtitlesOf(query), tables: [table] };
    return new Report('default-distributions', { ...query, rows }, () => sheet);
  }

  private async *exported(session: Session, scope: Sql): AsyncGenerator<string> {
    const { count, total } = await session.one<{ count: number; total: number }>(
      sql`SELECT count(*), coalesce(sum(total_cents), 0) AS total FROM payments p WHERE ${scope}`,
    );
    yield exportHead(count, total);
    const all = sql`SELECT * FROM payments p WHERE ${scope} ORDER BY settlement_day, id`;
    for await (const payments of readInChunks<Payment>(session, all)) {
      yield payments.map((payment) => exportRows(payment, this.calendars.zone)).join('');
    }
  }
}

function byDivision(session: Session, payments: Sql, deductions: Sql) {
  const sumOf = (kind: string) => sql`coalesce(sum(cents) FILTER (WHERE kind = ${kind}), 0)`;
  return session.rows<ActivityReport['divisions'][number]>(sql`
    SELECT agency, division, sum(payments) AS payments, ${sumOf('payment')} AS collected_cents,
      ${sumOf('refund')} AS refunds_cents, ${sumOf('chargeback')} AS chargebacks_cents, ${sumOf('void')} AS voids_cents,
      ${sumOf('processing_fee')} AS processing_fees_cents, sum(cents) AS net_cents
    FROM (
      SELECT agency, division, 'payment' AS kind, count(*) AS payments, sum(total_cents) AS cents
      FROM payments p WHERE ${payments} GROUP BY 1, 2
      UNION ALL SELECT agency, division, kind, 0, -amount_cents FROM deductions d WHERE ${deductions}
    ) flows GROUP BY 1, 2 ORDER BY 1, 2`);
}

/** Settled payments, chargebacks and refunds, each with one row more than is shown. */
async function transactions(session: Session, payments: Sql, deductions: Sql): Promise<Transaction[][]> {
  const ofPayment = sql`p.id AS payment_id, p.division, p.confirmation_number, p.method`;
  const takenBack = (kind: string) =>
    session.rows<Transaction>(sql`
      SELECT d.id, d.settlement_day, d.created_at AS at, d.reference, -d.amount_cents AS amount_cents, ${ofPayment}
      FROM deductions d JOIN payments p ON p.id = d.payment_id WHERE d.kind = ${kind} AND ${deductions}
      ORDER BY 2, 1 LIMIT ${MOST_LISTED + 1}`);
  const settled = await session.rows<Transaction>(sql`
    SELECT id, settlement_day, paid_at AS at, reference, total_cents AS amount_cents, ${ofPayment}
    FROM payments p WHERE ${payments} ORDER BY 2, 1 LIMIT ${MOST_LISTED + 1}`);
  return [settled, await takenBack('chargeback'), await takenBack('refund')];
}
