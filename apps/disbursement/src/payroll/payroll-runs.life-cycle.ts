import { idsOf, sql } from '@fisc/database';
import {
  decided,
  digestOf,
  eachRow,
  type Effect,
  type Guard,
  idsIn,
  lifeCycle,
  rowsIn,
  secondPerson,
  tableOf,
} from '@fisc/life-cycle';
import { conflict } from '@fisc/problems';
import { claims } from '../claims';
import { budgetTerms, checkBudgetYear } from '../funds';
import { PAYEE_AS_SEEN } from '../payees';
import { PayrollRun } from './payroll-run.entity';
import { clearLateAlerts } from './run-alerts';
import { overlapsOf } from './run-overlaps';
import { releaseRun } from './run-release';

export const RUNS = tableOf(PayrollRun);

const PAYEES_AS_SEEN = sql`(
  SELECT ${digestOf(sql`string_agg(${PAYEE_AS_SEEN}::text, '' ORDER BY p.id)`)} FROM payees p
  WHERE p.id = ANY(ARRAY(SELECT payee_id FROM payroll_items WHERE run_id = payroll_runs.id)))`;

const runApproval = secondPerson({
  table: RUNS,
  noun: 'payroll run',
  madeBy: sql`created_by`,
  request: {
    subjectType: 'payroll_run',
    waits: sql`status = 'draft'`,
    askedAt: sql`created_at`,
    seen: sql`content_hash, ${PAYEES_AS_SEEN},
      ARRAY(SELECT DISTINCT run_id FROM (${overlapsOf(sql`payroll_runs.id`)}) shared ORDER BY 1)`,
    description: sql`'Payroll run ' || reference || ' for ' || pay_date`,
    amountCents: sql`control_total_cents`,
    agency: sql`agency`,
    decline: 'discard',
  },
});

const budgetYearIsOpen = eachRow(({ budgetYear, payDate }: PayrollRun, { today, settings }) =>
  checkBudgetYear(budgetYear, payDate, today, budgetTerms(settings)),
);

const numbersAreFree: Guard<PayrollRun> = async (scene, runs) => {
  const taken = await scene.rows<{ id: string; documentNumber: string }>(sql`
    SELECT r.id, i.document_number FROM payroll_runs r, LATERAL (
      SELECT document_number FROM payroll_items i
      WHERE run_id = r.id AND EXISTS (SELECT FROM claims WHERE document_number = i.document_number AND agency = r.agency OFFSET 0)
      ORDER BY length(document_number), document_number LIMIT 1) i
    WHERE r.id = ANY(${idsOf(runs)})`);
  const numbers = new Map(taken.map(({ id, documentNumber }) => [id, documentNumber]));
  return ({ id, agency }) => {
    if (!numbers.has(id)) return;
    throw conflict(
      'reference_conflict',
      `Agency ${agency} already has a claim ${numbers.get(id)}, and this run needs that number. Discard the run, and enter it under another reference.`,
    );
  };
};

const nothingIsPaid: Guard<PayrollRun> = async (scene, runs) => {
  const paid = await scene.rows<{ id: string; documentNumber: string }>(sql`
    SELECT run.id, c.document_number FROM unnest(${idsOf(runs)}::uuid[]) run (id), LATERAL (
      SELECT document_number FROM claims c
      WHERE run_id = run.id AND EXISTS (SELECT FROM disbursement_lines WHERE claim_id = c.id OFFSET 0) LIMIT 1) c`);
  const numbers = new Map(paid.map(({ id, documentNumber }) => [id, documentNumber]));
  return ({ id }) => {
    if (numbers.has(id))
      throw conflict(
        'run_is_paid',
        `The cycle has paid claim ${numbers.get(id)} of this run. Deal with its payments singly.`,
      );
  };
};

const releaseItsClaims: Effect<PayrollRun> = async (tx, moved) => {
  for (const run of rowsIn(moved)) await releaseRun(tx, run);
};

const withdrawItsClaims: Effect<PayrollRun> = (tx, moved, reason) =>
  claims.moveAll(tx, 'withdrawWithRun', { where: sql`run_id = ANY(${idsIn(moved)})`, reason });

export const payrollRuns = lifeCycle({
  title: 'Payroll runs',
  noun: 'payroll run',
  subjectType: 'payroll_run',
  table: RUNS,
  states: {
    draft: 'It is checked and stored, can be previewed, and waits for a second person.',
    final: 'Its claims are released, and it can no longer change.',
    discarded: 'It was given up as a draft, which frees its reference.',
    cancelled: 'Its claims were withdrawn before any was paid. It keeps its reference.',
  },
  starts: { create: { means: 'An agency or BFC enters or imports it.', by: 'staff', to: 'draft' } },
  moves: {
    finalize: {
      means: 'It becomes released claims, scheduled for the night whose file settles on its pay date.',
      by: runApproval,
      from: ['draft'],
      to: 'final',
      guards: [budgetYearIsOpen, numbersAreFree],
      sets: decided,
      effects: [releaseItsClaims, clearLateAlerts],
    },
    discard: {
      means: 'The draft is given up.',
      by: 'staff',
      from: ['draft'],
      to: 'discarded',
      sets: decided,
      effects: [clearLateAlerts],
    },
    cancel: {
      means: 'All its claims are withdrawn, while none is on a payment. That pays nobody, so one person is enough.',
      by: 'staff',
      from: ['final'],
      to: 'cancelled',
      guards: [nothingIsPaid],
      effects: [withdrawItsClaims],
    },
  },
});

export function requireDraft({ status }: PayrollRun): void {
  if (status !== 'draft')
    throw conflict('wrong_state', `This payroll run is ${status}. "preview" needs one that is draft.`);
}
