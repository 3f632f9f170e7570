import { rowsOf, sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import type { Listing } from './fraud-watch';

export type ListedPayment = Listing & { disbursementId: string | null };

/** A payment that comes up again after its review was refused or had lapsed is reviewed anew. */
export async function listPayments(tx: Tx, listed: readonly ListedPayment[]): Promise<void> {
  if (listed.length === 0) return;
  const rows = rowsOf(listed, {
    paymentKey: 'text',
    payeeId: 'uuid',
    reasons: 'text[]',
    claimIds: 'text[]',
    amountCents: 'bigint',
    disbursementId: 'uuid',
  });
  await tx.execute(sql`
    INSERT INTO reviews (id, status, created_at, payment_key, payee_id, reasons, claim_ids, amount_cents, disbursement_id)
    SELECT new_id(), 'open', ${tx.now}, l.* FROM ${rows} l
    ON CONFLICT (payment_key) DO UPDATE SET disbursement_id = excluded.disbursement_id, reasons = excluded.reasons,
      status = CASE reviews.status WHEN 'cleared' THEN 'cleared' ELSE 'open' END`);
}

/** Ends the reviews that nothing waits for: their claims have left the queue, or wait under a newer review. */
export function lapseReviews(tx: Tx, stillWaiting: readonly Listing[]): Promise<number> {
  return tx.execute(sql`
    UPDATE reviews r SET status = 'lapsed'
    WHERE status = 'open' AND payment_key IS NOT NULL AND disbursement_id IS NULL
      AND payment_key <> ALL(${stillWaiting.map((listing) => listing.paymentKey)})
      AND (claim_ids && ${stillWaiting.flatMap((listing) => listing.claimIds)}::text[]
        OR NOT EXISTS (SELECT FROM claims WHERE id = ANY(r.claim_ids::uuid[]) AND status IN ('released', 'held')))`);
}
