import { type DataOf, voidsDelivered, warrantsCleared, warrantsReturned } from '@fisc/contracts';
import { idsOf, joinByIndex, rowsOf, sql } from '@fisc/database';
import { OnEvent } from '@fisc/messaging';
import { type Cents, formatDollars } from '@fisc/money';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { lockPayments } from '../../payments-lock';
import type { Disbursement } from '../disbursements/disbursement.entity';
import { warnOf } from '../disbursements/payment-alerts';
import { requests } from '../requests/requests.life-cycle';
import { issueReadyReplacements } from './reissues';
import { warrants } from './warrants.life-cycle';

type Clearing = Disbursement & { clearedCents: Cents; clearedOn: string; byDecision: boolean };

const wasInTime = ({ status, clearedOn, expiresOn }: Clearing) =>
  status === 'expired' && expiresOn !== null && clearedOn < expiresOn;

/** Acts on what the bank did with warrants and their voids. */
@Injectable()
export class Clearings {
  /** A void warrant is paid only on reconciliation's decision. Otherwise its item is an exception, which may yet go back. */
  @OnEvent(warrantsCleared)
  async clear(tx: Tx, { warrants: cleared }: DataOf<typeof warrantsCleared>): Promise<void> {
    await lockPayments(tx);
    await joinByIndex(tx);
    const given = rowsOf(cleared, {
      disbursementId: 'uuid',
      amountCents: 'bigint',
      clearedOn: 'date',
      byDecision: 'boolean',
    });
    const found = await tx.rows<Clearing>(sql`
      SELECT d.*, c.amount_cents cleared_cents, c.cleared_on, coalesce(c.by_decision, false) by_decision
      FROM ${given} c, LATERAL (SELECT * FROM disbursements WHERE id = c.disbursement_id OFFSET 0) d WHERE d.method = 'warrant'`);
    if (found.length < cleared.length) throw new Error('A cleared warrant is not one that was issued.');

    const decided = found.filter((warrant) => warrant.byDecision && warrants.allows(warrant, 'reinstate'));
    for (const warrant of decided.filter((each) => !wasInTime(each))) {
      const text = `was ${warrant.status}, and has been paid by decision. See that its invoices are not paid again.`;
      warnOf(tx, warrant, 'void_warrant_paid', text);
    }
    const set = ({ clearedOn }: Clearing) => ({ paidOn: clearedOn });
    const paid = new Set([
      ...idsOf(await warrants.moveEach(tx, decided, 'reinstate', { set })),
      ...idsOf(await warrants.moveEach(tx, found, 'clear', { set })),
    ]);
    for (const warrant of found.filter((each) => paid.has(each.id) && each.amountCents !== each.clearedCents)) {
      const amounts = `is for ${formatDollars(warrant.amountCents)}, and was paid by decision at ${formatDollars(warrant.clearedCents)}`;
      warnOf(
        tx,
        warrant,
        'warrant_amount_differs',
        `${amounts}. The journal has its face amount. Settle the difference with the bank.`,
      );
    }
  }

  @OnEvent(warrantsReturned)
  async unclear(tx: Tx, { warrants: returned }: DataOf<typeof warrantsReturned>): Promise<void> {
    await lockPayments(tx);
    await warrants.moveAll(tx, 'unclear', { keys: returned.map(({ disbursementId }) => disbursementId) });
  }

  @OnEvent(voidsDelivered)
  async reissue(tx: Tx, { voids }: DataOf<typeof voidsDelivered>): Promise<void> {
    await lockPayments(tx);
    const ids = voids.filter(({ mayReissue }) => mayReissue).map(({ disbursementId }) => disbursementId);
    await requests.moveAll(tx, 'deliverVoid', { where: sql`disbursement_id = ANY(${ids})` });
    await issueReadyReplacements(tx);
  }
}
