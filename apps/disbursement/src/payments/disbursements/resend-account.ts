import type { Guard } from '@fisc/life-cycle';
import { againstRule } from '@fisc/problems';
import type { Scene } from '@fisc/write-path';
import { type Account, loadPayees, type PayeeWithAccounts, requireNotOnHold, takesAch } from '../../payees';
import type { Disbursement } from './disbursement.entity';

/** Its own account, or after a change the payee's new one, which has then had its prenote and second person. */
export function accountForResend({ today, settings }: Scene, payment: Disbursement, payee: PayeeWithAccounts): Account {
  requireNotOnHold(payee);
  const account = payee.accounts.find(({ id }) => id === payment.accountId) ?? payee.accounts.at(-1);
  const advice = 'Wait, or reissue the payment as a warrant.';
  if (!account || !takesAch(payee, today))
    throw againstRule('payee_not_approved', `${payee.name} has no approved account. ${advice}`);
  if (payee.confirmation === 'awaiting')
    throw againstRule('awaiting_confirmation', `${payee.name} has not yet confirmed its first ACH payment. ${advice}`);
  if (account.id !== payment.accountId && payment.amountCents >= settings.disbursement.reviewWaitCents) {
    throw againstRule(
      'needs_review',
      'A payment of this size to a changed account needs a fraud review. Cancel it, and enter the claim again.',
    );
  }
  return account;
}

export const hasAccountForResend: Guard<Disbursement> = async (scene, payments) => {
  const payees = await loadPayees(
    scene,
    payments.flatMap(({ payeeId }) => payeeId ?? []),
  );
  return (payment) => accountForResend(scene, payment, payees.get(payment.payeeId as string) as PayeeWithAccounts);
};
