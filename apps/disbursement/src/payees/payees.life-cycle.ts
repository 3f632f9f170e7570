import { sql } from '@fisc/database';
import { type Guard, lifeCycle, type Moved, rowsIn, secondPerson, tableOf } from '@fisc/life-cycle';
import { conflict } from '@fisc/problems';
import type { Scene, Tx } from '@fisc/write-path';
import { type PayeeWithAccounts, withAccounts } from './accounts/account';
import { approvalObstacle, isApprovable } from './accounts/standing';
import { NO_WAIT, Payee, unconfirmed } from './payee.entity';

export const PAYEES = tableOf(Payee, { as: 'p' });

/** On `payees p`: whether and where its money goes, as a second person sees it. A prenote counts only once it has failed. */
export const PAYEE_AS_SEEN = sql`jsonb_build_array(p.name, p.address, p.held_by, ARRAY(
  SELECT jsonb_build_array(id, routing_number, fingerprint, type, holder, prenote_status IN ('rejected', 'returned'))
  FROM payee_accounts WHERE payee_id = p.id AND removed_on IS NULL ORDER BY position))`;

const accountApproval = secondPerson({
  table: PAYEES,
  noun: 'account',
  madeBy: sql`account_entered_by`,
  request: {
    subjectType: 'payee',
    waits: sql`ach_status = 'hold'`,
    askedAt: sql`coalesce(
      (SELECT max(at) FROM audit_log WHERE subject_id = p.id::text AND action = 'change_account'), created_at)`,
    seen: PAYEE_AS_SEEN,
    isDue: ({ today }) => isApprovable(today),
    description: sql`'Bank account of ' || name`,
    decline: 'remove-account',
  },
});

/** A guard that sees each payee with its accounts. */
export const withItsAccounts =
  (judge: (payee: PayeeWithAccounts, scene: Scene) => void): Guard<Payee> =>
  async (scene, payees) => {
    const loaded = await withAccounts(
      scene,
      payees.map((payee) => ({ ...payee })),
    );
    const byId = new Map(loaded.map((payee) => [payee.id, payee]));
    return ({ id }) => judge(byId.get(id) as PayeeWithAccounts, scene);
  };

const prenotesHavePassed = withItsAccounts((payee, { today }) => {
  const obstacle = approvalObstacle(payee, today);
  if (obstacle) throw conflict(obstacle.code, `${payee.name} cannot be approved. ${obstacle.message}`);
});

export const firstPayments = lifeCycle({
  title: "A vendor's first ACH payment (`confirmation`)",
  noun: 'payee',
  subjectType: 'payee',
  table: PAYEES,
  field: 'confirmation',
  states: {
    new: 'The vendor has had no ACH payment to its present account. Every vendor starts here.',
    awaiting: 'It has had one. Further ACH payments wait for its signed notice.',
    confirmed: 'It has confirmed that the money arrived.',
  },
  starts: {},
  moves: {
    pay: { means: 'Its first ACH payment is issued.', by: 'system', from: ['new'], to: 'awaiting', audit: false },
    confirm: {
      means: "The vendor's signed notice is recorded.",
      by: 'staff',
      from: ['awaiting'],
      to: 'confirmed',
      refusal: ({ confirmation }) => {
        const state = confirmation ? `This vendor's confirmation is ${confirmation}` : 'This payee is no vendor';
        return conflict(
          'wrong_state',
          `${state}. "confirm" needs a vendor that is awaiting it after its first ACH payment.`,
        );
      },
    },
    resetConfirmation: {
      means: 'Its first payment was rejected, returned or reversed.',
      by: 'system',
      from: ['awaiting', 'confirmed'],
      to: 'new',
      sets: () => ({ firstPaymentId: null }),
    },
    restart: {
      means: 'Its account was changed or removed.',
      by: 'staff',
      from: ['awaiting', 'confirmed'],
      to: 'new',
      otherwise: 'skip',
      sets: () => ({ firstPaymentId: null }),
      audit: false,
    },
  },
});

/** A vendor confirms its first payment to each new account. */
const RESTARTS_CONFIRMATION = {
  audited: ({ kind, confirmation, firstPaymentId }: Payee) => ({
    before: { confirmation, firstPaymentId },
    after: unconfirmed(kind),
  }),
  effects: [(tx: Tx, moved: Moved<Payee>[]) => firstPayments.moveEach(tx, rowsIn(moved), 'restart')],
};

export const payeeAccounts = lifeCycle({
  title: "A payee's bank account (`achStatus`)",
  noun: 'payee',
  subjectType: 'payee',
  table: PAYEES,
  field: 'achStatus',
  states: {
    none: 'The payee has no account, and is paid by warrant.',
    hold: 'Its account waits for its prenote and for a second person.',
    approved: 'Its account can be paid by ACH. That of an employee must also have finished its wait.',
  },
  starts: {
    create: { means: 'A payee is entered, with or without an account.', by: 'staff', to: ['none', 'hold'] },
  },
  moves: {
    changeAccount: {
      means: 'All its accounts are replaced. The wait, the approval and the confirmation start again.',
      by: 'staff',
      from: ['none', 'hold', 'approved'],
      to: 'hold',
      ...RESTARTS_CONFIRMATION,
    },
    approve: {
      means: 'The account is approved, once the wait is over and its prenote has passed.',
      by: accountApproval,
      from: ['hold'],
      to: 'approved',
      refusal: ({ achStatus }) =>
        conflict('wrong_state', `This payee's achStatus is ${achStatus}. "approve" needs one that is hold.`),
      guards: [prenotesHavePassed],
      sets: ({ actor }) => ({ approvedBy: actor.name }),
    },
    failPrenote: {
      means: 'Its prenote was rejected or returned, which takes back an approval.',
      by: 'bank',
      from: ['hold', 'approved'],
      to: 'hold',
      otherwise: 'skip',
      sets: () => ({ approvedBy: null }),
    },
    removeAccount: {
      means: 'Staff remove its accounts, or a payment to them is returned.',
      by: 'staff',
      from: ['hold', 'approved'],
      to: 'none',
      refusal: () => conflict('wrong_state', 'This payee has no account.'),
      sets: () => ({ ...NO_WAIT, isAccountChanged: true }),
      ...RESTARTS_CONFIRMATION,
    },
  },
});

export const payeeHolds = lifeCycle({
  title: 'A hold on a payee (`onHold`)',
  noun: 'payee',
  subjectType: 'payee',
  table: PAYEES,
  states: { payable: 'The payee can be paid. Every payee starts here.', on_hold: 'All payments to it are stopped.' },
  derived: { from: ['heldBy'], stateOf: ({ heldBy }) => (heldBy ? 'on_hold' : 'payable') },
  starts: {},
  moves: {
    hold: {
      means: 'All payments to the payee are stopped.',
      by: 'staff',
      from: ['payable'],
      to: 'on_hold',
      refusal: ({ heldBy }) => conflict('wrong_state', `${heldBy} has already put this payee on hold.`),
      sets: ({ actor }) => ({ heldBy: actor.name }),
    },
    liftHold: {
      means: 'Someone other than the person who set the hold lifts it.',
      by: secondPerson({ table: PAYEES, noun: 'hold', madeBy: sql`held_by` }),
      from: ['on_hold'],
      to: 'payable',
      refusal: () => conflict('wrong_state', 'This payee is not on hold.'),
      sets: () => ({ holdReason: null, heldBy: null }),
    },
  },
});

export const holdPayee = <Given extends Payee>(tx: Tx, payee: Given, reason: string): Promise<Given> =>
  payeeHolds.move(tx, payee, 'hold', { set: { holdReason: reason }, reason });
