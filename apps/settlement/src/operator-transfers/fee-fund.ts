import { addDays, type IsoDate } from '@fisc/calendar';
import { Database, type Session, sql } from '@fisc/database';
import { Report, sheetTable } from '@fisc/http';
import { type Cents, sumCents } from '@fisc/money';
import { Settings } from '@fisc/settings';
import { Injectable } from '@nestjs/common';
import { standingBlocks } from '../coding/standing-blocks';
import { totalsBetween } from '../days/day-totals';
import { subtitlesOf } from '../reports/report-scope';
import type { FeesReport, ReportQuery } from '../reports/reports.schemas';

const BEGINNING = '0001-01-01';

type Flows = Pick<
  FeesReport,
  'collectedCents' | 'returnedCents' | 'processingFeesCents' | 'transferFeesCents' | 'transferredCents'
>;

const LABELS = {
  collectedCents: 'Convenience fees collected',
  returnedCents: 'Refunded or charged back',
  processingFeesCents: 'Processing fees',
  transferFeesCents: 'Transfer fees',
  surplusCents: 'Surplus of the period',
  openingCents: 'Left from before',
  transferredCents: "Transferred to the portal's operator",
  leftCents: 'Left to transfer',
} as const;

/** Convenience fees against the cost of processing. A transfer's fee belongs to its last settlement day. */
@Injectable()
export class FeeFund {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
  ) {}

  async report(query: ReportQuery): Promise<Report<FeesReport>> {
    const data = await this.database.snapshot(async (session) => {
      const flows = await this.flows(session, query.from, query.to);
      const openingCents = await this.leftOn(session, addDays(query.from, -1));
      const change = sumCents(Object.values(flows));
      return {
        ...query,
        ...flows,
        openingCents,
        surplusCents: change - flows.transferredCents,
        leftCents: openingCents + change,
      };
    });
    const rows = Object.entries(LABELS).map(([key, item]) => ({ item, cents: data[key as keyof typeof LABELS] }));
    const table = sheetTable({
      rows,
      columns: [
        { header: 'Item', key: 'item' },
        { header: 'Amount', key: 'cents', kind: 'cents' },
      ],
    });
    const title = `Convenience fees of fund ${this.settings.settlement.feeFund}`;
    return new Report('convenience-fees', data, () => ({ title, subtitles: subtitlesOf(query), tables: [table] }));
  }

  async leftOn(session: Session, day: IsoDate): Promise<Cents> {
    return sumCents(Object.values(await this.flows(session, BEGINNING, day)));
  }

  private flows(session: Session, from: IsoDate, to: IsoDate): Promise<Flows> {
    const { convenienceFee } = standingBlocks(this.settings.settlement);
    return session.one<Flows>(sql`
      SELECT coalesce(sum(amount_cents) FILTER (WHERE kind = 'receipt'), 0) AS collected_cents,
        coalesce(sum(amount_cents) FILTER (WHERE kind IN ('refund', 'chargeback')), 0) AS returned_cents,
        coalesce(sum(amount_cents) FILTER (WHERE kind = 'processing_fee'), 0) AS processing_fees_cents,
        (SELECT -coalesce(sum(transfer_fee_cents), 0) FROM transfers
          WHERE closed_through BETWEEN ${from} AND ${to}) AS transfer_fees_cents,
        (SELECT -coalesce(sum(amount_cents), 0) FROM operator_transfers
          WHERE transferred_on BETWEEN ${from} AND ${to}) AS transferred_cents
      FROM ${totalsBetween(from, to)} t WHERE block = ${convenienceFee} OR kind = 'processing_fee'`);
  }
}
