import { newId, rowsOf, sql } from '@fisc/database';
import type { Cents } from '@fisc/money';
import type { Tx } from '@fisc/write-path';
import type { Review } from './review.entity';
import { reviews } from './reviews.life-cycle';

export interface ListedPayment extends Pick<Review, 'payeeId' | 'reasons' | 'claimIds' | 'disbursementId'> {
  paymentKey: string;
  amountCents: Cents;
}

/** A payment that comes up again after its review was refused or had lapsed is reviewed anew. */
export async function listPayments(tx: Tx, listed: readonly ListedPayment[]): Promise<void> {
  if (listed.length === 0) return;
  const known = await tx.column<string>(sql`
    UPDATE reviews r SET disbursement_id = l.disbursement_id, reasons = l.reasons
    FROM ${rowsOf(listed, { paymentKey: 'text', reasons: 'text[]', disbursementId: 'uuid' })} l
    WHERE r.payment_key = l.payment_key RETURNING r.id`);
  await reviews.moveAll(tx, 'relist', { keys: known });
  const rows = listed.map(({ paymentKey, payeeId, reasons, claimIds, amountCents, disbursementId }) => ({
    id: newId(),
    createdAt: tx.now,
    paymentKey,
    payeeId,
    reasons,
    claimIds,
    amountCents,
    disbursementId,
  }));
  await reviews.startAll(tx, 'list', rows, { onConflict: sql`(payment_key)` });
}
