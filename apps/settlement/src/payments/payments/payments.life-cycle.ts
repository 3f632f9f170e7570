import { sql } from '@fisc/database';
import { eachRow, type Effect, lifeCycle, tableOf } from '@fisc/life-cycle';
import { conflict } from '@fisc/problems';
import { Payment, type PaymentStatus } from './payment.entity';
import { clearIfLast } from './unallocated-alert';

export const PAYMENTS = tableOf(Payment);

const nothingWentBack = eachRow<Payment>(({ refundedCents, chargedBackCents }) => {
  if (refundedCents + chargedBackCents === 0) return;
  throw conflict(
    'payment_was_charged',
    'Some of this payment has gone back to the payer. Allocate or refund the rest.',
  );
});

const leaveSuspense: Effect<Payment> = async (tx, moved) => {
  for (const { row, was } of moved) if (was === 'unallocated') await clearIfLast(tx, row.division);
};

/** A payment of an unknown division had no agency, and nor had its refunds and chargebacks. */
const passAgencyOn: Effect<Payment> = async (tx, moved) => {
  for (const { row } of moved)
    await tx.execute(sql`UPDATE deductions SET agency = ${row.agency} WHERE payment_id = ${row.id} AND agency IS NULL`);
};

/** Posting is the busiest write. Its callers audit and alert for many payments at once, without a round trip. */
const POSTED = { to: ['allocated', 'unallocated'], audit: false } as const;

export const portalPayments = lifeCycle({
  title: 'Portal payments',
  noun: 'payment',
  subjectType: 'payment',
  table: PAYMENTS,
  states: {
    allocated: 'Its money is split over its funds. Part of it may have gone back to the payer.',
    unallocated: 'It broke a rule, so its money lies in suspense until it is allocated, refunded or voided.',
    refunded: 'A refund took the last of it.',
    charged_back: 'Nothing is left of it, and a chargeback was the last to take from it.',
    voided: 'Two people have agreed that the payer was never charged.',
  } satisfies Record<PaymentStatus, string>,
  starts: {
    post: { means: 'The portal posts a payment that the processor has taken.', by: 'portal', ...POSTED },
    load: { means: 'It comes in a payment export, which the portal sends or BFC uploads.', by: 'staff', ...POSTED },
  },
  moves: {
    allocate: {
      means: 'BFC moves what is left of it from suspense to its funds.',
      by: 'staff',
      from: ['unallocated'],
      to: 'allocated',
      effects: [passAgencyOn, leaveSuspense],
    },
    void: {
      means: 'Its void is approved, and none of it has gone back to the payer.',
      by: 'approval',
      from: ['unallocated'],
      to: 'voided',
      guards: [nothingWentBack],
      effects: [leaveSuspense],
    },
    refund: {
      means:
        'Its agency or BFC refunds part of it. A refund of more than is left is refused, so none follows a whole refund or chargeback.',
      by: 'staff',
      from: ['unallocated', 'allocated', 'refunded', 'charged_back'],
    },
    refundAll: {
      means: 'Its agency or BFC refunds all that is left of it.',
      by: 'staff',
      from: ['unallocated', 'allocated'],
      to: 'refunded',
      audit: 'refund',
      effects: [leaveSuspense],
    },
    chargeBack: {
      means: "The payer's bank takes part of it back.",
      by: 'portal',
      from: ['unallocated', 'allocated'],
      audit: 'chargeback',
    },
    chargeBackAll: {
      means:
        "The payer's bank takes all that is left, or more. The money is gone, whatever staff believed of the payment.",
      by: 'portal',
      from: ['unallocated', 'allocated', 'refunded', 'charged_back', 'voided'],
      to: { unallocated: 'charged_back', allocated: 'charged_back', refunded: 'charged_back' },
      audit: 'chargeback',
      effects: [leaveSuspense],
    },
  },
});
