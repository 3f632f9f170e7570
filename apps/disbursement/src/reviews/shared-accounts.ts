import { sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';

const REVIEWS_ALERT = { code: 'reviews_open', subjectType: 'review', subjectId: 'list' };

/** Lists for review each payee whose new or corrected account is another payee's too. */
export async function listSharedAccounts(tx: Tx, accountIds: readonly string[]): Promise<void> {
  const listed = await tx.execute(sql`
    INSERT INTO reviews (id, payee_id, reasons, status, claim_ids, created_at)
    SELECT new_id(), payee_id, '{shared_account}', 'open', '{}', ${tx.now} FROM payee_accounts a
    WHERE id = ANY(${accountIds})
      AND (SELECT true FROM payee_accounts other
        WHERE other.fingerprint = a.fingerprint AND other.routing_number = a.routing_number
          AND other.removed_on IS NULL AND other.payee_id <> a.payee_id LIMIT 1)
      AND (SELECT true FROM reviews WHERE payee_id = a.payee_id AND payment_key IS NULL AND status = 'open' LIMIT 1) IS NULL
    GROUP BY payee_id`);
  if (listed > 0) await alertOnOpenReviews(tx);
}

export async function alertOnOpenReviews(tx: Tx): Promise<void> {
  const { count } = await tx.one<{ count: number }>(sql`SELECT count(*) FROM reviews WHERE status = 'open'`);
  if (count === 0) return tx.clearAlert(REVIEWS_ALERT);
  tx.alert({
    ...REVIEWS_ALERT,
    severity: 'warning',
    message: `Accounts and payments on the fraud review list: ${count}.`,
  });
}
