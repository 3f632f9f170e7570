import { type Actor, confinedTo } from '@fisc/access';
import type { IsoDate } from '@fisc/calendar';
import type { Story, TraceStep } from '@fisc/contracts';
import { Database, sql } from '@fisc/database';
import { negate } from '@fisc/money';
import { Injectable } from '@nestjs/common';
import { type Deduction, namedBy, type Payment } from '../../payments';
import { blockOf } from '../../tables';
import type { StoredTransfer } from '../../transfers';

const MOST_STORIES = 20;

/** A total that holds some of the payment, or of what was taken back from it. */
interface Total {
  settlementDay: IsoDate;
  closedAt: Date;
  transferLineId: string | null;
  transferId: string | null;
}

function paymentSteps({
  id,
  reference,
  division,
  method,
  paidAt,
  postedAt,
  totalCents,
  ...payment
}: Payment): TraceStep[] {
  const broken = (payment.problems ?? []).map(({ message }) => ` ${message}`).join('');
  const description = `Paid by ${method} to ${division} as ${reference}, in settlement day ${payment.settlementDay}.${broken}`;
  // A payment's time can be ahead of our clock, and its shares still follow it.
  const at = (postedAt > paidAt ? postedAt : paidAt).toISOString();
  const allocations = payment.lines.flatMap(({ chargeId, description: charge = `Charge ${chargeId}`, shares }) =>
    shares.map(({ block, amountCents }) => {
      const { agency, fund, revenueSource } = blockOf(block);
      const description = `${charge}: agency ${agency}, fund ${fund}, revenue ${revenueSource}`;
      return { at, type: 'allocation', id, description, amountCents };
    }),
  );
  return [{ at: paidAt.toISOString(), type: 'payment', id, description, amountCents: totalCents }, ...allocations];
}

const deductionStep = ({ id, kind, reference, settlementDay, amountCents, createdAt, createdBy }: Deduction) => ({
  at: createdAt.toISOString(),
  type: kind,
  id,
  description: `The ${kind} ${reference} by ${createdBy}, in settlement day ${settlementDay}`,
  amountCents: negate(amountCents),
});

const closeStep = ({ settlementDay, closedAt, transferId }: Total) => ({
  at: closedAt.toISOString(),
  type: 'settlement_day',
  id: settlementDay,
  description: `Settlement day ${settlementDay} closed${transferId ? '' : ', and its net is carried'}`,
  amountCents: null,
});

/** What happened to a payment up to its transfer: this service's part of a trace. */
@Injectable()
export class PaymentStories {
  constructor(private readonly database: Database) {}

  async find(actor: Actor, text: string): Promise<{ stories: Story[] }> {
    const own = confinedTo(actor);
    const payments = await this.database.rows<Payment>(sql`
      SELECT * FROM (SELECT * FROM payments WHERE id = ANY(ARRAY(${namedBy(text)})) OFFSET 0) named
      WHERE ${own ? sql`agency = ANY(${own})` : sql`true`} ORDER BY id DESC LIMIT ${MOST_STORIES}`);
    const stories = [];
    for (const payment of payments) stories.push(await this.tell(payment, !own));
    return { stories };
  }

  private async tell(payment: Payment, seesStateTotals: boolean): Promise<Story> {
    const { id, reference, confirmationNumber, status, totalCents } = payment;
    const deductions = await this.database.rows<Deduction>(
      sql`SELECT * FROM deductions WHERE payment_id = ${id} ORDER BY id`,
    );
    const totals = await this.totalsOf(payment, deductions);
    const transferIds = [...new Set(totals.flatMap((total) => total.transferId ?? []))];
    const transfers = await this.database.rows<StoredTransfer>(
      sql`SELECT * FROM transfers WHERE id = ANY(${transferIds}) ORDER BY id`,
    );
    const steps = [
      ...paymentSteps(payment),
      ...deductions.map(deductionStep),
      ...new Map(totals.map((total) => [total.settlementDay, closeStep(total)])).values(),
      ...transfers.map((transfer) => ({
        at: transfer.createdAt.toISOString(),
        type: 'transfer',
        id: transfer.id,
        description: `The ${transfer.stream} transfer for ${transfer.settlementDays.join(', ')}, expected on ${transfer.expectedOn}`,
        amountCents: seesStateTotals ? transfer.bankAmountCents : null,
      })),
    ];
    return {
      type: 'payment',
      id,
      title: `Payment ${reference}, confirmation ${confirmationNumber}`,
      status,
      amountCents: totalCents,
      steps: steps.sort((a, b) => Date.parse(a.at) - Date.parse(b.at)),
      transferIds,
      transferLineIds: [...new Set(totals.flatMap((total) => total.transferLineId ?? []))],
      disbursementIds: [],
    };
  }

  private totalsOf(payment: Payment, deductions: Deduction[]): Promise<Total[]> {
    const entries = [payment, ...deductions];
    return this.database.rows<Total>(sql`
      SELECT t.settlement_day, t.transfer_line_id, l.transfer_id,
        (SELECT closed_at FROM closes WHERE through >= t.settlement_day ORDER BY through LIMIT 1) AS closed_at
      FROM unnest(${entries.map(({ id }) => id)}::uuid[], ${entries.map(({ settlementDay }) => settlementDay)}::date[]) e (id, day)
      JOIN day_totals t ON t.settlement_day = e.day AND t.stream = ${payment.stream}
      CROSS JOIN LATERAL (SELECT FROM counted_shares WHERE total_id = t.id AND entry_id = e.id LIMIT 1) counted
      LEFT JOIN transfer_lines l ON l.id = t.transfer_line_id ORDER BY t.id`);
  }
}
