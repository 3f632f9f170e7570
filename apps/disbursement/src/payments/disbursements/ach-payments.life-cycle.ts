import { sql } from '@fisc/database';
import { eachRow, type Effect, idsIn, lifeCycle, type Moved } from '@fisc/life-cycle';
import { conflict } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { endRequests } from '../requests/requests.life-cycle';
import { issueReplacement } from '../warrants/reissues';
import { type Disbursement, DISBURSEMENTS, titleOf } from './disbursement.entity';
import { alertOnRejection, alertOnSecondCredit, clearSecondCreditAlert } from './payment-alerts';
import { forgetInPayees, postPayments, recallInPayees, refreshClaims } from './payment-books';
import { isNotReissued, isStillOwed } from './reissue-guards';
import { hasAccountForResend } from './resend-account';

const noCashInClearing = (payment: Disbursement) =>
  conflict('wrong_state', `${titleOf(payment)} has no cash in returned item clearing.`);

const hasCashInClearing = eachRow((payment: Disbursement) => {
  if (payment.returnedCash !== 'in_clearing') throw noCashInClearing(payment);
});

const leaveQueue: Effect<Disbursement> = (tx, moved) =>
  tx.execute(sql`DELETE FROM unsent_payments WHERE disbursement_id = ANY(${idsIn(moved)})`);

async function replaceWithWarrants(tx: Tx, moved: Moved<Disbursement>[]): Promise<void> {
  for (const { row, was } of moved) {
    if (row.returnedCash === 'in_clearing') await achPayments.move(tx, row, 'transferCash');
    await issueReplacement(tx, row, was === 'rejected' ? 'replaceRejected' : 'replace');
  }
}

const RESTORING = {
  from: ['rejected'],
  to: 'issued',
  sets: () => ({ statusReason: null }),
  posts: ['ach_issued'],
  audit: 'restore',
  effects: [recallInPayees, endRequests()],
} as const;

export const achPayments = lifeCycle({
  title: 'ACH payments',
  noun: 'payment',
  subjectType: 'disbursement',
  table: DISBURSEMENTS,
  only: { method: 'ach' },
  states: {
    issued: 'It is on its way to the payee, and has not yet settled.',
    paid: 'Its settlement date has come.',
    rejected: 'The bank refused it, or it could no longer be sent. Its claim is still owed.',
    returned: "The payee's bank sent the money back.",
    reversing: 'Its reversal is approved, and the money has not yet come back for good.',
    reversed: 'Its money was taken back.',
    cancelled: 'It was rejected, and then cancelled or replaced by a warrant.',
  },
  post: postPayments,
  starts: {
    issue: { means: 'The pay cycle issues it.', by: 'system', to: 'issued', posts: ['ach_issued'], audit: false },
  },
  moves: {
    redeem: {
      means: 'The settlement date that the bank confirmed has come.',
      by: 'system',
      from: ['issued'],
      to: 'paid',
      sets: () => ({ paidOn: sql`settles_on` }),
      posts: ['ach_paid'],
      audit: false,
    },
    undoRedemption: {
      means: "Staff record the bank's word that it never settled.",
      by: 'approval',
      from: ['paid'],
      to: 'issued',
      sets: () => ({ paidOn: null }),
      posts: ['ach_never_settled'],
      audit: false,
    },
    reject: {
      means:
        'The bank refuses it. Fisc also rejects one that was to go again, if its payee or its account no longer allows that.',
      by: 'bank',
      from: ['issued'],
      to: 'rejected',
      otherwise: 'skip',
      sets: () => ({ settlesOn: null }),
      posts: ['ach_rejected'],
      effects: [leaveQueue, forgetInPayees, alertOnRejection],
    },
    acceptAfterAll: { ...RESTORING, means: 'The bank takes its rejection back.', by: 'bank', otherwise: 'skip' },
    resend: { ...RESTORING, means: 'It goes in the next file.', by: 'approval', guards: [hasAccountForResend] },
    requeue: { ...RESTORING, means: 'Its file is withdrawn, and it goes in the new one.', by: 'approval' },
    return: {
      means:
        "The payee's bank sends it back. That shows that it settled, so the postings that the return overtook are made first.",
      by: 'bank',
      from: ['rejected', 'issued', 'paid', 'reversing', 'reversed'],
      to: 'returned',
      otherwise: 'alert',
      sets: () => ({ returnedCash: sql`coalesce(returned_cash, 'in_clearing')` }),
      posts: [
        { event: 'ach_issued', from: ['rejected'] },
        { event: 'ach_paid', from: ['rejected', 'issued'] },
        { event: 'returned', from: ['rejected', 'issued', 'paid', 'reversing'] },
        { event: 'second_credit', from: ['reversed'] },
      ],
      effects: [endRequests('The payment was returned.'), forgetInPayees, refreshClaims],
    },
    transferCash: {
      means: 'Money that came back goes on from returned item clearing to its agency.',
      by: 'staff',
      from: ['returned', 'reversed'],
      refusal: noCashInClearing,
      guards: [hasCashInClearing],
      sets: () => ({ returnedCash: 'with_agency' as const }),
      posts: ['cash_to_agency'],
    },
    cancel: {
      means: 'It is no longer owed.',
      by: 'approval',
      from: ['rejected'],
      to: 'cancelled',
      guards: [isNotReissued],
      posts: ['rejected_payment_cancelled'],
      effects: [refreshClaims],
    },
    reissue: {
      means: 'A new warrant takes its place.',
      by: 'approval',
      from: ['rejected', 'returned'],
      to: { rejected: 'cancelled' },
      guards: [isNotReissued, isStillOwed],
      effects: [replaceWithWarrants, refreshClaims],
    },
    reverse: { means: 'Its reversal is approved.', by: 'approval', from: ['paid'], to: 'reversing' },
    endReversal: { means: 'Its reversal is declined, or fails.', by: 'staff', from: ['paid', 'reversing'], to: 'paid' },
    completeReversal: {
      means: "The payee's bank has had its time to send the debit back.",
      by: 'system',
      from: ['reversing'],
      to: 'reversed',
      sets: () => ({ returnedCash: 'in_clearing' as const }),
      posts: ['reversed'],
      effects: [forgetInPayees, refreshClaims],
    },
    undoReversal: {
      means: "The payee's bank sends the debit back late.",
      by: 'bank',
      from: ['reversed'],
      to: 'reversing',
      otherwise: 'skip',
      sets: () => ({ returnedCash: null }),
      posts: [
        {
          event: 'cash_from_agency',
          if: ['its cash had gone on', ({ returnedCash }) => returnedCash === 'with_agency'],
        },
        'reversal_returned',
      ],
    },
    takeSecondCredit: {
      means: 'Its reversal completes after its return, so its money has come in twice.',
      by: 'system',
      from: ['returned'],
      posts: ['second_credit'],
      audit: false,
      effects: [(tx, moved) => moved.forEach(({ row }) => alertOnSecondCredit(tx, row))],
    },
    giveBackSecondCredit: {
      means: 'The bank gives the second amount back, by returning the debit or outside any file.',
      by: 'bank',
      from: ['returned'],
      otherwise: 'skip',
      posts: ['second_credit_returned'],
      audit: false,
      effects: [clearSecondCreditAlert],
    },
  },
});
