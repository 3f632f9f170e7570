import type { IsoDate } from '@fisc/calendar';
import { type Session, sql } from '@fisc/database';
import { type Cents, sumCents } from '@fisc/money';
import { Settings } from '@fisc/settings';
import { Injectable } from '@nestjs/common';
import { standingBlocks } from '../../tables';
import { totalsBetween } from '../closes/day-totals';

const BEGINNING = '0001-01-01';

type Flows = Record<
  'collectedCents' | 'returnedCents' | 'processingFeesCents' | 'transferFeesCents' | 'transferredCents',
  Cents
>;

/** Convenience fees against the cost of processing. A transfer's fee belongs to its last settlement day. */
@Injectable()
export class FeeFund {
  constructor(private readonly settings: Settings) {}

  async leftOn(session: Session, day: IsoDate): Promise<Cents> {
    return sumCents(Object.values(await this.flows(session, BEGINNING, day)));
  }

  flows(session: Session, from: IsoDate, to: IsoDate): Promise<Flows> {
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
