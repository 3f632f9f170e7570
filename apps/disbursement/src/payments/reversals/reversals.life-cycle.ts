import type { IsoDate } from '@fisc/calendar';
import { sql, type Sql } from '@fisc/database';
import { eachRow, type Effect, lifeCycle, type Moved, secondPerson, tableOf } from '@fisc/life-cycle';
import { formatDollars } from '@fisc/money';
import { againstRule } from '@fisc/problems';
import type { Scene, Tx } from '@fisc/write-path';
import { payDatesOf } from '../../pay-dates';
import { achPayments } from '../disbursements/ach-payments.life-cycle';
import { Disbursement, titleOf } from '../disbursements/disbursement.entity';
import { refreshClaimsOf } from '../disbursements/payment-books';
import { Reversal, type ReversalStatus } from './reversal.entity';

export const REVERSALS = tableOf(Reversal, { as: 'r' });

const ofPayment = (value: Sql) => sql`(SELECT ${value} FROM disbursements d WHERE d.id = r.disbursement_id)`;

export const reversalApproval = secondPerson({
  table: REVERSALS,
  noun: 'reversal',
  madeBy: sql`created_by`,
  request: {
    subjectType: 'reversal',
    waits: sql`status = 'requested'`,
    askedAt: sql`created_at`,
    seen: sql`disbursement_id, reason`,
    description: ofPayment(sql`'Reversal of payment ' || d.number || ' to ' || d.payee_name`),
    amountCents: ofPayment(sql`d.amount_cents`),
    agency: sql`agency`,
    decline: 'decline',
  },
});

export function requireOpenWindow(scene: Scene, lastOn: IsoDate): void {
  if (payDatesOf(scene).nextCycleOn(scene.now) <= lastOn) return;
  throw againstRule(
    'reversal_window_closed',
    `The last file that could reverse this payment was that of ${lastOn}. Collect the money from the payee.`,
  );
}

/** The effect of a reversal's move on its payment. */
const onPayment =
  (follow: (tx: Tx, payment: Disbursement, moved: Moved<Reversal>) => unknown): Effect<Reversal> =>
  async (tx, moved) => {
    for (const each of moved) await follow(tx, await tx.lock(Disbursement, each.row.disbursementId), each);
  };

const about = (code: string, { id, agency }: Reversal) => ({ code, subjectType: 'reversal', subjectId: id, agency });

const beginReversing = onPayment(async (tx, payment, { row }) => {
  await achPayments.move(tx, payment, 'reverse');
  const message = `${titleOf(payment)} to ${payment.payeeName} is being reversed. Send the payee its notice before the debit settles.`;
  tx.alert({ ...about('reversal_notice_due', row), severity: 'notice', message });
});

const stopReversing = onPayment(async (tx, payment, { row }) => {
  if (payment.status === 'reversing') await achPayments.move(tx, payment, 'endReversal', { reason: row.statusReason });
});

const askToCollect = onPayment(async (tx, payment, { row }) => {
  if (payment.status === 'returned') return;
  await achPayments.move(tx, payment, 'endReversal', { reason: row.statusReason });
  const message = `The reversal of payment ${payment.number} was ${row.status}: ${row.statusReason}. Collect ${formatDollars(payment.amountCents)} from ${payment.payeeName}.`;
  tx.alert({ ...about('reversal_failed', row), severity: 'warning', message });
});

const bookMoneyIn = onPayment((tx, payment) =>
  achPayments.move(tx, payment, payment.status === 'returned' ? 'takeSecondCredit' : 'completeReversal'),
);

const unbookMoneyIn = onPayment(async (tx, payment, { row, was }) => {
  if (was !== 'completed') return;
  const move = payment.status === 'reversed' ? 'undoReversal' : 'giveBackSecondCredit';
  await achPayments.move(tx, payment, move, { reason: row.statusReason });
});

const FAILING = { sets: () => ({ completesOn: null }), audit: 'fail' } as const;
const LEAVING_FILE = {
  by: 'approval',
  from: ['in_file', 'sent'],
  sets: () => ({ entryId: null, settlesOn: null, completesOn: null }),
  audit: false,
} as const;

export const reversals = lifeCycle({
  title: 'Reversals',
  noun: 'reversal',
  subjectType: 'reversal',
  table: REVERSALS,
  states: {
    requested: 'It waits for a second person.',
    approved: 'Its debit goes in the next ACH file.',
    in_file: 'Its debit is in a file that has not left.',
    sent: "The bank has its debit, and the payee's bank can still send that back.",
    completed: 'The money has come back.',
    settled: "It brought a returned payment's money in a second time, and that has been given back.",
    declined: 'It was declined, or taken back.',
    missed: 'The last file that could carry it has gone.',
    cancelled: 'Its payment was returned before its debit left.',
    rejected: 'The bank refused its debit.',
    returned: "The payee's bank would not give the money back.",
  } satisfies Record<ReversalStatus, string>,
  starts: {
    request: { means: 'An agency or BFC asks to reverse a paid ACH payment.', by: 'staff', to: 'requested' },
  },
  moves: {
    approve: {
      means: 'It is approved while a file can still carry it.',
      by: reversalApproval,
      from: ['requested'],
      to: 'approved',
      guards: [eachRow(({ lastFileOn }, scene) => requireOpenWindow(scene, lastFileOn))],
      sets: ({ actor }) => ({ approvedBy: actor.name }),
      effects: [beginReversing],
    },
    decline: {
      means: 'It is declined or taken back before it is in a file.',
      by: 'staff',
      from: ['requested', 'approved'],
      to: 'declined',
      effects: [stopReversing],
    },
    miss: {
      ...FAILING,
      means: 'Its window has closed. The agency is told to collect the money.',
      by: 'system',
      from: ['requested', 'approved'],
      to: 'missed',
      effects: [askToCollect],
    },
    putInFile: {
      means: 'The pay cycle writes its debit.',
      by: 'system',
      from: ['approved'],
      to: 'in_file',
      audit: false,
    },
    send: {
      means: 'Its file has left. That holds even after a return has cancelled it, if the file is delivered by hand.',
      by: 'system',
      from: ['in_file', 'cancelled'],
      to: 'sent',
      sets: () => ({ statusReason: null }),
      audit: false,
    },
    requeue: { ...LEAVING_FILE, means: 'Its file is rebuilt or withdrawn.', to: 'approved' },
    drop: {
      ...LEAVING_FILE,
      means: 'Its file is rebuilt or withdrawn, and its payment was returned.',
      to: 'cancelled',
    },
    cancel: {
      means: 'Its payment is returned, so a debit that has not left must not leave.',
      by: 'bank',
      from: ['requested', 'approved', 'in_file'],
      to: 'cancelled',
      otherwise: 'skip',
      sets: () => ({ statusReason: 'The payment was returned.' }),
    },
    reject: {
      ...FAILING,
      means: 'The bank refuses its debit.',
      by: 'bank',
      from: ['sent'],
      to: 'rejected',
      otherwise: 'skip',
      effects: [askToCollect],
    },
    return: {
      ...FAILING,
      means: "The payee's bank sends its debit back. What was already booked is undone.",
      by: 'bank',
      from: ['sent', 'completed'],
      to: 'returned',
      otherwise: 'skip',
      effects: [unbookMoneyIn, askToCollect, onPayment((tx, { id }) => refreshClaimsOf(tx, [id]))],
    },
    complete: {
      means: "The payee's bank has had its time to send the debit back.",
      by: 'system',
      from: ['sent'],
      to: 'completed',
      effects: [bookMoneyIn],
    },
    settle: {
      means: 'The bank has given a second credit back, outside any file.',
      by: 'approval',
      from: ['completed'],
      to: 'settled',
      effects: [unbookMoneyIn],
    },
  },
});
