import { groupBy } from '@fisc/database';
import { type Effect, type Guard, idsIn, lifeCycle, rowsIn } from '@fisc/life-cycle';
import { formatDollars } from '@fisc/money';
import { conflict } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { queueDecisions } from '../files/records';
import { clearWarrants, unclearWarrants } from '../register/clearing';
import { refreshAlerts } from './deadline-alerts';
import { type Exception, EXCEPTION_TABLE } from './exception';
import { type Standing, standingsOf } from './standing';

const subjectType = 'positive_pay_exception';
const BLOCKS = { reissued: 'has been replaced by a reissue', already_paid: 'has been paid once already' };

export const paidDifferently = (subjectId: string) => ({ code: 'warrant_paid_differently', subjectType, subjectId });

const byStanding =
  (judge: (standing: Standing) => void): Guard<Exception> =>
  async (scene, rows) => {
    const standings = groupBy(await standingsOf(scene, rows), ({ id }) => id);
    return ({ id }) => standings.get(id)?.forEach(judge);
  };

export const canBePaid = byStanding(({ warrantNumber, payBlockedBy }) => {
  if (payBlockedBy) throw conflict(payBlockedBy, `Warrant ${warrantNumber} ${BLOCKS[payBlockedBy]}. Return this item.`);
});

const returnHasFailed = byStanding(({ awaitsDecision }) => {
  if (!awaitsDecision) throw conflict('wrong_state', 'This exception is returned. "pay" needs one that is open.');
});

const payWarrants: Effect<Exception> = async (tx, moved) => {
  const paid = await standingsOf(tx, rowsIn(moved));
  await clearWarrants(
    tx,
    paid.map((standing) => ({ ...standing, id: standing.itemId })),
    true,
  );
  for (const { id, warrantNumber, amountCents, issuedAmountCents } of paid) {
    if (amountCents === issuedAmountCents) continue;
    const issued =
      issuedAmountCents === null ? 'was never issued' : `was issued for ${formatDollars(issuedAmountCents)}`;
    const advice = 'If the bank misread it, have its statement corrected. Otherwise book the difference in SAAS.';
    const message = `Warrant ${warrantNumber} ${issued}, and is paid with ${formatDollars(amountCents)}. ${advice}`;
    tx.alert({ ...paidDifferently(id), severity: 'warning', message });
  }
};

const freeWarrants: Effect<Exception> = (tx, moved) =>
  unclearWarrants(
    tx,
    moved.map(({ row }) => row.itemId),
  );

const tellStaff: Effect<Exception> = (tx, moved) =>
  refreshAlerts(
    tx,
    moved.map(({ row }) => row.decideBy),
  );

const tellBank: Effect<Exception> = (tx, moved) => queueDecisions(tx, idsIn(moved));

const decided = ({ actor, now, today, calendars, settings }: Tx) => ({
  decidedBy: actor.name,
  decidedAt: now,
  postingDueOn: calendars.banking.add(today, settings.positivePay.postingDays),
});

/** Whoever moves one holds `lockWarrants`. */
export const exceptions = lifeCycle({
  title: 'Positive-pay exceptions',
  noun: 'exception',
  subjectType,
  table: EXCEPTION_TABLE,
  states: {
    open: "It awaits a decision. It is taken away if late news of its warrant's issue shows that nothing was wrong.",
    paid: 'Its item is to be paid.',
    returned: 'Its item goes back unpaid.',
  },
  starts: {
    open: {
      means: "A presented item does not fit the register, or the bank's exception file lists it.",
      by: 'bank',
      to: 'open',
      audited: ({ reason }) => ({ reason }),
      effects: [tellStaff],
    },
  },
  moves: {
    pay: {
      means: 'BFC has the bank pay the item, unless its warrant is paid or replaced already.',
      by: 'staff',
      from: ['open'],
      to: 'paid',
      guards: [canBePaid],
      sets: decided,
      effects: [payWarrants, tellStaff, tellBank],
    },
    return: {
      means: 'BFC has the bank return the item, or nobody has decided by the deadline.',
      by: 'staff',
      from: ['open'],
      to: 'returned',
      sets: decided,
      effects: [freeWarrants, tellStaff, tellBank],
    },
    drop: {
      means: 'The bank gives the money back of its own accord, or takes the item off its statement.',
      by: 'bank',
      from: ['open'],
      to: 'returned',
      otherwise: 'skip',
      sets: (tx) => ({ ...decided(tx), decidedBy: 'bank' }),
      audit: 'return',
      effects: [freeWarrants, tellStaff],
    },
    reopen: {
      means: 'The bank did not carry out the return, and its money is overdue. BFC pays the item in the same step.',
      by: 'staff',
      from: ['returned'],
      to: 'open',
      guards: [returnHasFailed],
    },
  },
});
