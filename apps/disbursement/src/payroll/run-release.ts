import { idsOf, joinByIndex, sql } from '@fisc/database';
import { sumBy } from '@fisc/money';
import { Problem } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { type ClaimDraft, draftClaim, releaseClaims, storeClaims } from '../claims';
import { lockBudgets } from '../funds';
import { payDatesOf } from '../pay-dates';
import type { PayrollRun } from './payroll-run.entity';
import { claimsOf, type RunClaim } from './run-claims';

/** Enters a run's claims in the name of its maker, and releases them. */
export async function releaseRun(tx: Tx, run: PayrollRun): Promise<void> {
  await joinByIndex(tx);
  await lockBudgets(
    tx,
    sql`SELECT fund, ${run.budgetYear}::int budget_year FROM payroll_items WHERE run_id = ${run.id}`,
  );
  for await (const chunk of claimsOf(tx, run)) {
    const drafts = chunk.map((claim) => draftOf(tx, run, claim));
    await storeClaims(tx, 'enterForRun', drafts);
    const refusal = (await releaseClaims(tx, idsOf(drafts))).find((outcome) => outcome instanceof Problem);
    if (refusal) throw refusal;
    await tx.flush();
  }
}

function draftOf(tx: Tx, run: PayrollRun, claim: RunClaim): ClaimDraft {
  const { documentNumber, payee, pdt, lines, entryDescription, sealedChildSupport } = claim;
  const item = {
    agency: run.agency,
    documentNumber,
    payeeId: payee.id,
    pdt,
    totalCents: sumBy(lines, (line) => line.amountCents),
    lines,
    scheduledOn: payDatesOf(tx).cycleFor(run.payDate),
    budgetYear: run.budgetYear,
    federalGrant: false,
    compensation: false,
  };
  return {
    ...draftClaim(tx, item, payee, { contentHash: run.contentHash, sealedChildSupport }),
    entryDescription,
    runId: run.id,
    payDate: run.payDate,
    createdBy: run.createdBy,
  };
}
