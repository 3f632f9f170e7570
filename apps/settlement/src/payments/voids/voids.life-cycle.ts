import { groupBy, sql } from '@fisc/database';
import { decided, type Effect, type Guard, lifeCycle, secondPerson, tableOf } from '@fisc/life-cycle';
import { counted, sharesOf } from '../../tables';
import { recordDeduction } from '../deductions/deduction-book';
import { chargeBack } from '../deductions/take-back';
import { holdOpenDays } from '../payments/open-days';
import { Payment } from '../payments/payment.entity';
import { PAYMENTS, portalPayments } from '../payments/payments.life-cycle';
import { PaymentVoid, type VoidStatus } from './payment-void.entity';

const VOIDS = tableOf(PaymentVoid, { as: 'v' });

const voidApproval = secondPerson({
  table: VOIDS,
  noun: 'void',
  madeBy: sql`created_by`,
  request: {
    subjectType: 'payment_void',
    waits: sql`status = 'pending'`,
    askedAt: sql`created_at`,
    seen: sql`payment_id, amount_cents, reason`,
    description: sql`'Void of payment ' || reference`,
    amountCents: sql`amount_cents`,
    agency: sql`(SELECT agency FROM payments WHERE id = v.payment_id)`,
    decline: 'reject',
  },
});

const paymentCanBeVoided: Guard<PaymentVoid> = async (scene, voids) => {
  const payments = await PAYMENTS.read(scene, PAYMENTS.hasKey(voids.map(({ paymentId }) => paymentId)));
  const judge = await portalPayments.guard('void')(scene, payments);
  const byId = groupBy(payments, ({ id }) => id);
  return ({ paymentId }) => byId.get(paymentId)?.forEach((payment) => judge(payment));
};

/** The payment leaves its day if that is open. A closed day never changes, so then the next open one takes it back. */
const voidPayments: Effect<PaymentVoid> = async (tx, moved) => {
  for (const { row } of moved) {
    const { id, paymentId, reason } = row;
    const payment = await tx.lock(Payment, paymentId);
    const { reference, stream, settlementDay: statedDay } = payment;
    const isOpen = (await holdOpenDays(tx)).isOpen(statedDay);
    if (!isOpen) {
      const details = { payment, stream, statedDay, shares: sharesOf(payment), reason };
      await recordDeduction(tx, { kind: 'void', reference, scope: paymentId, fingerprint: id }, details);
    }
    const { lines } = chargeBack(payment.lines, payment.totalCents);
    await portalPayments.move(tx, payment, 'void', { set: { lines, ...(isOpen && counted([])) }, reason });
  }
};

export const paymentVoids = lifeCycle({
  title: 'Voids of portal payments',
  noun: 'void',
  subjectType: 'payment_void',
  table: VOIDS,
  states: {
    pending: 'It waits for a second person. Its payment still lies in suspense, unless it was settled in another way.',
    approved: 'Its payment is voided.',
    rejected: 'It was turned down.',
  } satisfies Record<VoidStatus, string>,
  starts: {
    create: { means: 'BFC states that an unallocated payment was never charged.', by: 'staff', to: 'pending' },
  },
  moves: {
    approve: {
      means: 'The payment leaves its day. If that is closed, the earliest open day takes it back.',
      by: voidApproval,
      from: ['pending'],
      to: 'approved',
      guards: [paymentCanBeVoided],
      sets: decided,
      effects: [voidPayments],
    },
    reject: { means: 'The payment stays as it is.', by: 'staff', from: ['pending'], to: 'rejected', sets: decided },
  },
});
