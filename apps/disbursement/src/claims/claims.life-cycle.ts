import type { IsoDate } from '@fisc/calendar';
import { sql } from '@fisc/database';
import { eachRow, type Guard, lifeCycle, secondPerson, tableOf } from '@fisc/life-cycle';
import { againstRule, conflict } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { budgetTerms, checkBudgetYear, type JournalEvent, postToJournal } from '../funds';
import { PAYEE_AS_SEEN } from '../payees';
import { Claim } from './claim.entity';
import { isAch } from './pdt';

export const CLAIMS = tableOf(Claim, { as: 'c' });

const claimRelease = secondPerson({
  table: CLAIMS,
  noun: 'claim',
  madeBy: sql`created_by`,
  request: {
    subjectType: 'claim',
    waits: sql`status = 'entered'`,
    askedAt: sql`created_at`,
    seen: sql`content_hash, pdt, (SELECT ${PAYEE_AS_SEEN} FROM payees p WHERE p.id = c.payee_id)`,
    description: sql`'Claim ' || document_number || ' to ' || (SELECT name FROM payees WHERE id = c.payee_id)`,
    amountCents: sql`total_cents`,
    agency: sql`agency`,
    decline: 'withdraw',
  },
});

/** Journals an event for what is still unpaid of each claim, by fund. */
function postClaims(tx: Tx, event: JournalEvent, ids: readonly string[], on: IsoDate): void {
  const lines = sql`
    SELECT c.id claim_id, NULL::uuid disbursement_id, c.agency, l.*
    FROM claims c, LATERAL (
      SELECT fund, sum(amount_cents - paid_cents) cents FROM claim_lines WHERE claim_id = c.id GROUP BY fund) l
    WHERE c.id = ANY(${ids})`;
  postToJournal(tx, event, lines, on);
}

/** A claim that was released before has been charged to its year already. */
const budgetYearIsOpen = eachRow(({ releasedAt, budgetYear, payDate, scheduledOn }: Claim, { today, settings }) => {
  if (!releasedAt) checkBudgetYear(budgetYear, payDate ?? scheduledOn, today, budgetTerms(settings));
});

/** A payroll run is frozen, but an item that its cycle left waiting needs a way out. */
const isNotFrozenInRun = eachRow(({ runId, status, waitingFor }: Claim) => {
  if (!runId || status !== 'released' || waitingFor) return;
  throw againstRule(
    'run_is_final',
    'This claim is part of a final payroll run. To stop it, put its payee on hold, or cancel the whole run.',
  );
});

const isPaidByAch = eachRow(({ pdt }: Claim) => {
  if (!isAch(pdt)) throw conflict('wrong_state', `This claim has pdt ${pdt}, and is already paid by warrant.`);
});

const isNotUnderReview: Guard<Claim> = async (scene, claims) => {
  const listed = new Set(
    await scene.column<string>(sql`
      SELECT unnest(claim_ids) FROM reviews
      WHERE payee_id = ANY(${claims.map(({ payeeId }) => payeeId)}) AND status = 'open' AND disbursement_id IS NULL`),
  );
  return ({ id }) => {
    if (listed.has(id))
      throw againstRule('needs_review', 'This claim waits on the fraud review list. Have its review decided first.');
  };
};

const summaryOf = ({ agency, documentNumber, payeeId, pdt, totalCents }: Claim) => ({
  agency,
  documentNumber,
  payeeId,
  pdt,
  totalCents,
});

const UNPAID = ['entered', 'released', 'held'] as const;
const stopsWaiting = () => ({ waitingFor: null });
const wasReleased = ({ releasedAt }: Claim) => releasedAt !== null;

const WITHDRAWAL = {
  by: 'staff',
  from: UNPAID,
  to: 'withdrawn',
  sets: stopsWaiting,
  posts: [{ event: 'claim_withdrawn', if: ['it was ever released', wasReleased] }],
  audit: 'withdraw',
} as const;

export const claims = lifeCycle({
  title: 'Claims',
  noun: 'claim',
  subjectType: 'claim',
  table: CLAIMS,
  states: {
    entered: 'It waits for a second person to release it.',
    released: 'The next pay cycle in which it is due pays it, or says why it waits.',
    held: 'It is kept back until it is released again.',
    withdrawn: 'What was unpaid of it is no longer owed.',
    paid: 'All its lines are on payments, which have states of their own.',
    cancelled: 'None of its payments stands or waits to be reissued, so its invoices can be claimed again.',
  },
  post: postClaims,
  starts: {
    create: { means: 'An agency or BFC enters it.', by: 'staff', to: 'entered', audited: summaryOf },
    enterForRun: {
      means: 'A payroll run is made final, which also releases its claims.',
      by: 'approval',
      to: 'entered',
      audit: false,
    },
  },
  moves: {
    release: {
      means: 'It may be paid. It is accrued only once, however often it is held and released.',
      by: claimRelease,
      from: ['entered', 'held'],
      to: 'released',
      guards: [budgetYearIsOpen],
      sets: ({ actor, now }) => ({ releasedAt: now, releasedBy: actor.name }),
      posts: [{ event: 'claim_released', if: ['it was never released', (claim) => !wasReleased(claim)] }],
      audited: (claim) => ({ after: { runId: claim.runId, ...summaryOf(claim) } }),
    },
    hold: {
      means: 'It is kept back.',
      by: 'staff',
      from: ['entered', 'released'],
      to: 'held',
      guards: [isNotFrozenInRun],
      sets: stopsWaiting,
    },
    convert: {
      means: 'An ACH claim is to be paid by warrant instead.',
      by: 'staff',
      from: UNPAID,
      guards: [isNotFrozenInRun, isPaidByAch, isNotUnderReview],
      sets: stopsWaiting,
      audit: 'convert_to_warrant',
    },
    withdraw: { ...WITHDRAWAL, means: 'Lines that are already on a payment stay there.', guards: [isNotFrozenInRun] },
    withdrawWithRun: { ...WITHDRAWAL, means: 'Its payroll run is cancelled.' },
    pay: {
      means: 'The pay cycle has put its last line on a payment.',
      by: 'system',
      from: ['released'],
      to: 'paid',
      sets: stopsWaiting,
      audit: false,
    },
    cancel: {
      means: 'Its last payment that stood is cancelled, reversed, or returned for good.',
      by: 'system',
      from: ['paid'],
      to: 'cancelled',
      audit: false,
    },
    reinstate: {
      means: 'One of its payments stands again.',
      by: 'system',
      from: ['cancelled'],
      to: 'paid',
      audit: false,
    },
  },
});
