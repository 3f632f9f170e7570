import { newId, sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import type { ReviewReason } from './review.entity';
import { alertOnOpenReviews, reviews } from './reviews.life-cycle';

/** Lists for review each payee whose new or corrected account is another payee's too. */
export async function listSharedAccounts(tx: Tx, accountIds: readonly string[]): Promise<void> {
  const payeeIds = await tx.column<string>(sql`
    SELECT payee_id FROM payee_accounts a
    WHERE id = ANY(${accountIds})
      AND (SELECT true FROM payee_accounts other
        WHERE other.fingerprint = a.fingerprint AND other.routing_number = a.routing_number
          AND other.removed_on IS NULL AND other.payee_id <> a.payee_id LIMIT 1)
      AND (SELECT true FROM reviews WHERE payee_id = a.payee_id AND payment_key IS NULL AND status = 'open' LIMIT 1) IS NULL
    GROUP BY payee_id`);
  if (payeeIds.length === 0) return;
  const reasons: ReviewReason[] = ['shared_account'];
  const rows = payeeIds.map((payeeId) => ({ id: newId(), payeeId, reasons, claimIds: [], createdAt: tx.now }));
  await reviews.startAll(tx, 'list', rows);
  await alertOnOpenReviews(tx);
}
