import { rowsOf, sql } from '@fisc/database';
import type { Cents } from '@fisc/money';
import type { Tx } from '@fisc/write-path';
import { firstPayments } from './payees.life-cycle';

// What a payee's row remembers of its payments, for the fraud review and the confirmation of a first payment.

export interface PaymentNews {
  /** The payee's. */
  id: string;
  largestCents: Cents;
  /** An ACH payment that can count as its first. */
  achId: string | null;
}

/** These payees have been paid. With `isAccountTried`, an ACH payment also ends the watch on a changed account. */
export async function notePayments(
  tx: Tx,
  news: readonly PaymentNews[],
  { isAccountTried = false } = {},
): Promise<void> {
  await tx.execute(sql`
    UPDATE payees p SET largest_payment_cents = greatest(largest_payment_cents, n.largest_cents),
      is_account_changed = is_account_changed AND NOT (${isAccountTried} AND n.ach_id IS NOT NULL)
    FROM ${rowsOf(news, { id: 'uuid', largestCents: 'bigint', achId: 'uuid' })} n WHERE p.id = n.id`);
  const each = news.flatMap(({ id, achId }) => (achId ? { id, firstPaymentId: achId } : []));
  await firstPayments.moveAll(tx, 'pay', { each });
}

/** These payments no longer count as a payee's first. `largest` gives the largest that still stands for each payee. */
export async function dropPayments(
  tx: Tx,
  paymentIds: readonly string[],
  largest: readonly Omit<PaymentNews, 'achId'>[],
): Promise<void> {
  const keys = largest.map(({ id }) => id);
  await firstPayments.moveAll(tx, 'resetConfirmation', { keys, where: sql`first_payment_id = ANY(${paymentIds})` });
  await tx.execute(sql`
    UPDATE payees p SET largest_payment_cents = n.largest_cents
    FROM ${rowsOf(largest, { id: 'uuid', largestCents: 'bigint' })} n WHERE p.id = n.id`);
}
