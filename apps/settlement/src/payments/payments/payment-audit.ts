import { newId } from '@fisc/database';
import { type Cents, sumBy } from '@fisc/money';
import type { Writing } from '@fisc/write-path';
import type { Payment } from './payment.entity';

/** Without the payer, since the audit log outlives a purge. */
export function auditPayment(tx: Writing, payment: Payment, correlationId: string | undefined): void {
  const { id, reference, division, status, settlementDay, totalCents } = payment;
  const after = { reference, division, status, settlementDay, totalCents };
  tx.audit({ action: 'post', subjectType: 'payment', subjectId: id, after, correlationId });
}

export type Posted = [id: string, totalCents: Cents];

export const postedOf = ({ id, totalCents }: Payment): Posted => [id, totalCents];

/** One entry of the audit log names all the payments that came together. */
export function auditBatch(tx: Writing, payments: Posted[], subjectType = 'payment_batch', subjectId = newId()): void {
  if (payments.length === 0) return;
  const totalCents = sumBy(payments, ([, cents]) => cents);
  tx.audit({ action: 'post', subjectType, subjectId, after: { totalCents, payments } });
}
