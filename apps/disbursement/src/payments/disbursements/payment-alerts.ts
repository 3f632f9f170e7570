import { groupBy } from '@fisc/database';
import { type Effect, rowsIn } from '@fisc/life-cycle';
import { formatDollars } from '@fisc/money';
import type { Tx } from '@fisc/write-path';
import { type Disbursement, titleOf } from './disbursement.entity';

export const alertOnRejection: Effect<Disbursement> = (tx, moved) => {
  for (const [agency, [first, ...others]] of groupBy(rowsIn(moved), (payment) => payment.agency)) {
    const what =
      others.length > 0 ? `Payment ${first.number} and ${others.length} more were` : `Payment ${first.number} was`;
    const message = `${what} rejected (${first.statusReason}). Resend, reissue as a warrant, or cancel.`;
    tx.alert({ ...about('payment_rejected', first), severity: 'warning', agency, message });
  }
};

export function alertOnSecondCredit(tx: Tx, payment: Disbursement): void {
  const message = `${titleOf(payment)} was both returned and reversed. The second ${formatDollars(payment.amountCents)} belongs to ${payment.payeeName}, and stays in returned item clearing. Have the bank give it back, and then ask to settle it.`;
  tx.alert({ ...about('second_credit', payment), severity: 'critical', message });
}

export const clearSecondCreditAlert: Effect<Disbursement> = (tx, moved) => {
  for (const payment of rowsIn(moved)) tx.clearAlert(about('second_credit', payment));
};

/** A warning for the payment's agency. `text` follows its title. */
export function warnOf(tx: Tx, payment: Disbursement, code: string, text: string): void {
  tx.alert({
    ...about(code, payment),
    severity: 'warning',
    agency: payment.agency,
    message: `${titleOf(payment)} ${text}`,
  });
}

const about = (code: string, { id }: Disbursement) => ({ code, subjectType: 'disbursement', subjectId: id });
