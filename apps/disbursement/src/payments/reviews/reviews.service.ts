import { Database, selectPage, type Session, sql, type Sql } from '@fisc/database';
import { secondPerson } from '@fisc/life-cycle';
import { notFound } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { PAYEE_AS_SEEN, Review, reviews, REVIEWS } from '../../payees';
import { lockPayments } from '../../payments-lock';
import type { ReviewQuery } from './reviews.schemas';

/** On `payees p`: the other payees who have one of its accounts. */
const SHARERS = sql`
  FROM payee_accounts own JOIN payee_accounts same USING (fingerprint, routing_number) JOIN payees other ON other.id = same.payee_id
  WHERE own.payee_id = p.id AND other.id <> p.id AND own.removed_on IS NULL AND same.removed_on IS NULL ORDER BY other.id`;

const SELECT_REVIEWS = sql`
  SELECT r.*, p.name payee_name, p.vendor_number, p.account_entered_by,
    r.status = 'open' AND r.payment_key IS NOT NULL AND r.disbursement_id IS NULL AS is_waiting,
    to_json(ARRAY(SELECT json_build_object('payeeId', other.id, 'payeeName', other.name) ${SHARERS} LIMIT 10)) shared_with
  FROM reviews r JOIN payees p ON p.id = r.payee_id`;

const ofPayee = (value: Sql) => sql`(SELECT ${value} FROM payees p WHERE p.id = r.payee_id)`;

/** Neither the person who entered the account nor one who entered a claim can clear it. */
export const reviewClearing = secondPerson({
  table: REVIEWS,
  noun: 'account or claim',
  madeBy: ofPayee(sql`account_entered_by`),
  alsoMadeBy: sql`ARRAY(SELECT DISTINCT created_by FROM claims WHERE id = ANY(r.claim_ids::uuid[]))`,
  request: {
    subjectType: 'review',
    waits: sql`status = 'open'`,
    askedBy: ofPayee(sql`coalesce(account_entered_by, 'system')`),
    askedAt: sql`created_at`,
    seen: sql`reasons, payment_key, ${ofPayee(PAYEE_AS_SEEN)}, ${ofPayee(sql`ARRAY(SELECT other.id ${SHARERS})`)}`,
    description: ofPayee(sql`'Fraud review of ' || name`),
    amountCents: sql`amount_cents`,
    decline: 'refuse',
  },
});

@Injectable()
export class ReviewsService {
  constructor(private readonly database: Database) {}

  list(query: ReviewQuery) {
    const { status, reason, payeeId } = query;
    return selectPage(this.database, query, {
      select: SELECT_REVIEWS,
      where: [
        status && sql`r.status = ${status}`,
        reason && sql`${reason} = ANY(r.reasons)`,
        payeeId && sql`r.payee_id = ${payeeId}`,
      ],
      id: 'r.id',
    });
  }

  async get(id: string, session: Session = this.database) {
    const review = await session.first(sql`${SELECT_REVIEWS} WHERE r.id = ${id}`);
    if (!review) throw notFound('review', id);
    return review;
  }

  async decide(tx: Tx, id: string, decision: 'clear' | 'refuse', reason: string) {
    await lockPayments(tx);
    const review = await tx.lock(Review, id);
    await reviews.check(tx, review, decision);
    if (decision === 'clear') await reviewClearing.require(tx, review.id);
    await reviews.move(tx, review, decision, { set: { decisionReason: reason }, reason });
    return this.get(id, tx);
  }
}
