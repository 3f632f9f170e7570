import { requireSecondPerson } from '@fisc/access';
import { sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { lockPayee, PayeesService } from '../payees/payees.service';
import { lockPayments } from '../payments-lock';
import { Review, reviewStates } from './review.entity';
import { alertOnOpenReviews } from './shared-accounts';

export const SELECT_REVIEWS = sql`
  SELECT r.*, p.name payee_name, p.vendor_number, p.account_entered_by,
    r.status = 'open' AND r.payment_key IS NOT NULL AND r.disbursement_id IS NULL AS is_waiting,
    to_json(ARRAY(
      SELECT json_build_object('payeeId', other.id, 'payeeName', other.name)
      FROM payee_accounts own JOIN payee_accounts same USING (fingerprint, routing_number) JOIN payees other ON other.id = same.payee_id
      WHERE own.payee_id = p.id AND other.id <> p.id AND own.removed_on IS NULL AND same.removed_on IS NULL LIMIT 10)) shared_with
  FROM reviews r JOIN payees p ON p.id = r.payee_id`;

@Injectable()
export class ReviewsService {
  constructor(private readonly payees: PayeesService) {}

  /** Neither the person who entered the account nor one who entered a claim can clear it. */
  async decide(tx: Tx, id: string, decision: 'clear' | 'refuse', reason: string) {
    await lockPayments(tx);
    const review = await tx.lock(Review, id);
    const status = reviewStates.next(review.status, decision);
    const payee = await lockPayee(tx, review.payeeId);
    if (decision === 'clear') {
      const claimMakers = await tx.column<string>(
        sql`SELECT DISTINCT created_by FROM claims WHERE id = ANY(${review.claimIds})`,
      );
      requireSecondPerson(tx.actor, 'account or claim', payee.accountEnteredBy, ...claimMakers);
    } else if (!payee.heldBy) {
      await this.payees.hold(tx, payee.id, reason);
    }
    await tx.update(review, { status, decidedBy: tx.actor.name, decisionReason: reason }, decision, reason);
    await alertOnOpenReviews(tx);
    return tx.one(sql`${SELECT_REVIEWS} WHERE r.id = ${id}`);
  }
}
