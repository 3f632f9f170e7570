import { sql } from '@fisc/database';
import { type Action, anyOf, requirePassing } from '@fisc/life-cycle';
import { againstRule } from '@fisc/problems';
import type { Scene, Tx } from '@fisc/write-path';
import { type Account, alertOnOpenReviews, listPayments, lockPayee } from '../../payees';
import { paymentBatchOf } from '../ach-files/batches';
import type { PaymentRequestKind, Subject } from '../requests/request.entity';
import { hasNoOpenRequest } from '../requests/requests.life-cycle';
import { hasSecondCredit } from '../reversals/reversal-outcomes';
import { reversals } from '../reversals/reversals.life-cycle';
import { warrants } from '../warrants/warrants.life-cycle';
import { achPayments } from './ach-payments.life-cycle';
import { Disbursement, titleOf } from './disbursement.entity';
import { lockDisbursement } from './lock-disbursement';
import { queueAgain } from './rejections';
import { accountForResend } from './resend-account';

// Resends, reissues, cancellations and the settling of second credits, each of which takes two people.

/** For the routes that ask. */
export const ASKING_OF_PAYMENTS = {
  resend: achPayments.action('resend', hasNoOpenRequest),
  reissue: anyOf(achPayments.action('reissue', hasNoOpenRequest), warrants.action('reissue', hasNoOpenRequest)),
  cancel: anyOf(achPayments.action('cancel', hasNoOpenRequest), warrants.action('cancel', hasNoOpenRequest)),
  settle_second_credit: achPayments.action('giveBackSecondCredit', hasSecondCredit, hasNoOpenRequest),
} satisfies Record<PaymentRequestKind, Action>;

export async function checkPaymentRequest(scene: Scene, kind: PaymentRequestKind, id: string): Promise<Subject> {
  const payment = await scene.get(Disbursement, id);
  if (kind === 'settle_second_credit') await requirePassing(scene, [payment], hasSecondCredit);
  else if (payment.method === 'ach') await achPayments.check(scene, payment, kind);
  else if (kind === 'resend') throw againstRule('not_ach', `${titleOf(payment)} cannot be resent. Reissue it.`);
  else await warrants.check(scene, payment, kind);
  const { agency, amountCents, payeeName } = payment;
  return { disbursementId: id, fileId: null, agency, amountCents, subject: `${titleOf(payment)} to ${payeeName}` };
}

export async function carryOutPaymentRequest(
  tx: Tx,
  kind: PaymentRequestKind,
  id: string,
  reason: string,
): Promise<void> {
  const payment = await lockDisbursement(tx, id);
  if (kind === 'resend') return resend(tx, payment, reason);
  if (kind === 'settle_second_credit') {
    await reversals.moveAll(tx, 'settle', {
      where: sql`disbursement_id = ${id}`,
      set: { statusReason: reason },
      reason,
    });
    return;
  }
  // A returned payment keeps the bank's reason.
  const set = { statusReason: payment.status === 'returned' ? undefined : reason };
  await (payment.method === 'ach' ? achPayments : warrants).move(tx, payment, kind, { set, reason });
}

async function resend(tx: Tx, payment: Disbursement, reason: string): Promise<void> {
  const payee = await lockPayee(tx, payment.payeeId as string);
  const account = accountForResend(tx, payment, payee);
  if (account.id !== payment.accountId) await listForReview(tx, payment, account);
  await tx.update(payment, { accountId: account.id }, 'resend', reason);
  await achPayments.move(tx, payment, 'resend', { reason });
  await queueAgain(tx, [payment.id]);
  // The account's holder decides the batch, and may have changed with the account.
  const [described = null] = await tx.column<string | null>(sql`
    SELECT c.entry_description FROM disbursement_lines l JOIN claims c ON c.id = l.claim_id
    WHERE l.disbursement_id = ${payment.id} LIMIT 1`);
  const { secCode, description } = paymentBatchOf(payee.kind, account, described);
  await tx.execute(
    sql`UPDATE unsent_payments SET sec_code = ${secCode}, description = ${description} WHERE disbursement_id = ${payment.id}`,
  );
}

async function listForReview(tx: Tx, { id, amountCents }: Disbursement, account: Account): Promise<void> {
  const claimIds = await tx.column<string>(
    sql`SELECT DISTINCT claim_id FROM disbursement_lines WHERE disbursement_id = ${id} AND claim_id IS NOT NULL`,
  );
  const listed = {
    paymentKey: `${id} ${account.id}`,
    payeeId: account.payeeId,
    claimIds,
    amountCents,
    disbursementId: id,
  };
  await listPayments(tx, [{ ...listed, reasons: ['changed_account'] }]);
  await alertOnOpenReviews(tx);
}
