import { idsOf, rowsOf, sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import { achEntries } from '../ach-files/ach-entries.life-cycle';
import { LIVE_STATUSES } from '../reversals/reversal.entity';
import { achPayments } from './ach-payments.life-cycle';
import type { Disbursement } from './disbursement.entity';
import { forgetPayments } from './payment-books';

/** On `ach_entries e`: a rejected entry that was to be sent again, and whose payment is in no other file. */
export const AWAITS_RESEND = sql`e.kind = 'payment' AND e.status = 'rejected' AND e.is_replaced
  AND (SELECT status FROM disbursements WHERE id = e.disbursement_id) IN ('issued', 'rejected')
  AND NOT EXISTS (SELECT FROM ach_entries WHERE disbursement_id = e.disbursement_id AND kind = 'payment' AND NOT is_replaced)`;

/** On `disbursements d`: only the calendar made it `paid`, and no reversal rests on that. */
export const IS_ONLY_REDEEMED = sql`d.status = 'paid'
  AND NOT EXISTS (SELECT FROM reversals WHERE disbursement_id = d.id AND status = ANY(${LIVE_STATUSES}))`;

/** Those that are no longer `issued` are passed over. */
export async function rejectPayments(tx: Tx, rejections: readonly { id: string; reason: string }[]): Promise<void> {
  const reasons = new Map(rejections.map(({ id, reason }) => [id, reason]));
  const reason = ({ id }: Disbursement) => reasons.get(id) ?? null;
  const issued = await achPayments.lockAll(tx, 'reject', { keys: [...reasons.keys()] });
  await achPayments.moveEach(tx, issued, 'reject', { set: (payment) => ({ statusReason: reason(payment) }), reason });
}

/** The bank processed these entries after all. Gives those that stand for their payments again, as yet unconfirmed. */
export async function callOffResends(tx: Tx, entryIds: readonly string[]): Promise<string[]> {
  const entries = await achEntries.lockAll(tx, 'callOffResend', { keys: entryIds, where: AWAITS_RESEND });
  if (entries.length === 0) return [];
  await achEntries.moveEach(tx, entries, 'callOffResend');
  const ids = entries.map(({ disbursementId }) => disbursementId as string);
  await tx.execute(sql`DELETE FROM unsent_payments WHERE disbursement_id = ANY(${ids})`);
  // One that was to go to a changed account is no first payment to it.
  const redirected = await tx.column<string>(sql`
    UPDATE disbursements d SET account_id = e.account_id FROM ${rowsOf(entries, { disbursementId: 'uuid', accountId: 'uuid' })} e
    WHERE d.id = e.disbursement_id AND d.account_id <> e.account_id RETURNING d.id`);
  await forgetPayments(tx, redirected);
  for (const subjectId of ids) tx.audit({ action: 'call_off_resend', subjectType: 'disbursement', subjectId });
  return idsOf(entries);
}

/** Has issued payments go in the next file, each in a batch like that of its last entry. */
export async function queueAgain(tx: Tx, ids: readonly string[]): Promise<void> {
  await tx.execute(
    sql`UPDATE ach_entries SET is_replaced = true WHERE disbursement_id = ANY(${ids}) AND NOT is_replaced`,
  );
  await tx.execute(sql`UPDATE disbursements SET settles_on = NULL WHERE id = ANY(${ids}) AND settles_on IS NOT NULL`);
  await tx.execute(sql`
    INSERT INTO unsent_payments (disbursement_id, sec_code, description, pay_date, is_repeat)
    SELECT payment.id, last.sec_code, last.description,
      (SELECT c.pay_date FROM disbursement_lines l JOIN claims c ON c.id = l.claim_id WHERE l.disbursement_id = payment.id LIMIT 1), true
    FROM unnest(${ids}::uuid[]) payment (id),
      LATERAL (SELECT * FROM (SELECT * FROM ach_entries WHERE disbursement_id = payment.id OFFSET 0) e ORDER BY id DESC LIMIT 1) last`);
}

/** Makes the paid payments of these entries `issued` again, on the bank's word that they never settled. */
export async function undoRedemption(tx: Tx, entryIds: readonly string[]): Promise<void> {
  const ids = sql`ARRAY(SELECT disbursement_id FROM ach_entries WHERE id = ANY(${entryIds}) AND kind = 'payment')`;
  await achPayments.moveAll(tx, 'undoRedemption', { where: sql`d.id = ANY(${ids}) AND ${IS_ONLY_REDEEMED}` });
}
