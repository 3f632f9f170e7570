import { requireSecondPerson, requireVisible } from '@fisc/access';
import { chunksOf, joinByIndex, sql } from '@fisc/database';
import { sumBy } from '@fisc/money';
import { conflict } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { budgetTerms, checkBudgetYear } from '../claims/budget-year';
import { ClaimEntry } from '../claims/claim-entry';
import { type ClaimDraft, storeClaims } from '../claims/claim-store';
import { lockInvoices } from '../claims/invoices';
import { Journal } from '../journal/journal';
import { PayDates } from '../pay-cycles/pay-dates';
import { lockPayments } from '../payments-lock';
import { PayrollRun, runStates } from './payroll-run.entity';
import { clearLateAlert } from './run-alerts';
import { claimsOf, type RunClaim } from './run-claims';

@Injectable()
export class PayrollRunsService {
  constructor(
    private readonly entry: ClaimEntry,
    private readonly journal: Journal,
    private readonly dates: PayDates,
    private readonly settings: Settings,
  ) {}

  /** Turns a draft into released claims, scheduled for the night whose file settles on the pay date. */
  async finalize(tx: Tx, id: string): Promise<PayrollRun> {
    await lockPayments(tx);
    await lockInvoices(tx);
    const run = await tx.lock(PayrollRun, id);
    const status = runStates.next(run.status, 'finalize');
    requireSecondPerson(tx.actor, 'payroll run', run.createdBy);
    checkBudgetYear(run.budgetYear, run.payDate, tx.today, budgetTerms(this.settings));
    await joinByIndex(tx);
    for await (const claims of claimsOf(tx, run)) {
      await this.requireFreeNumbers(tx, run, claims);
      await this.release(
        tx,
        claims.map((claim) => this.draft(tx, run, claim)),
      );
    }
    clearLateAlert(tx, run);
    return tx.update(run, { status, decidedAt: tx.now, decidedBy: tx.actor.name }, 'finalize');
  }

  async discard(tx: Tx, id: string, reason: string): Promise<PayrollRun> {
    await lockPayments(tx);
    const run = requireVisible(tx.actor, 'payroll run', await tx.lock(PayrollRun, id));
    const status = runStates.next(run.status, 'discard');
    clearLateAlert(tx, run);
    return tx.update(run, { status, decidedAt: tx.now, decidedBy: tx.actor.name }, 'discard', reason);
  }

  /** Withdraws all claims of a final run, while none is on a payment. It pays nobody, so one person is enough. */
  async cancel(tx: Tx, id: string, reason: string): Promise<PayrollRun> {
    await lockPayments(tx);
    const run = await tx.lock(PayrollRun, id);
    const status = runStates.next(run.status, 'cancel');
    await joinByIndex(tx);
    const [paid] = await tx.column<string>(sql`
      SELECT document_number FROM claims c
      WHERE run_id = ${id} AND EXISTS (SELECT FROM disbursement_lines WHERE claim_id = c.id) LIMIT 1`);
    if (paid) {
      throw conflict('run_is_paid', `The cycle has paid claim ${paid} of this run. Deal with its payments singly.`);
    }
    const withdrawn = await tx.column<string>(sql`
      UPDATE claims SET status = 'withdrawn', waiting_for = NULL WHERE run_id = ${id} AND status <> 'withdrawn' RETURNING id`);
    for (const ids of chunksOf(withdrawn)) {
      this.journal.postClaims(tx, 'claim_withdrawn', ids);
      for (const subjectId of ids)
        tx.audit({ action: 'withdraw', subjectType: 'claim', subjectId, after: { status: 'withdrawn' }, reason });
      await tx.flush();
    }
    return tx.update(run, { status }, 'cancel', reason);
  }

  private draft(tx: Tx, run: PayrollRun, claim: RunClaim): ClaimDraft {
    const { documentNumber, payee, pdt, lines, entryDescription, sealedChildSupport } = claim;
    const item = {
      agency: run.agency,
      documentNumber,
      payeeId: payee.id,
      pdt,
      totalCents: sumBy(lines, (line) => line.amountCents),
      lines,
      scheduledOn: this.dates.cycleFor(run.payDate),
      budgetYear: run.budgetYear,
      federalGrant: false,
      compensation: false,
    };
    return {
      ...this.entry.draft(tx, item, payee, run.contentHash),
      status: 'released',
      entryDescription,
      sealedChildSupport,
      runId: run.id,
      payDate: run.payDate,
      createdBy: run.createdBy,
      releasedAt: tx.now,
      releasedBy: tx.actor.name,
    };
  }

  private async release(tx: Tx, drafts: readonly ClaimDraft[]): Promise<void> {
    await storeClaims(tx, drafts);
    this.journal.postClaims(
      tx,
      'claim_released',
      drafts.map(({ id }) => id),
    );
    for (const { id, runId, agency, documentNumber, payeeId, pdt, totalCents, status } of drafts) {
      const after = { runId, agency, documentNumber, payeeId, pdt, totalCents, status };
      tx.audit({ action: 'release', subjectType: 'claim', subjectId: id, after });
    }
    await tx.flush();
  }

  private async requireFreeNumbers(tx: Tx, { agency }: PayrollRun, claims: readonly RunClaim[]): Promise<void> {
    const [taken] = await tx.column<string>(sql`
      SELECT number FROM unnest(${claims.map((claim) => claim.documentNumber)}::text[]) number,
        LATERAL (SELECT FROM claims WHERE document_number = number AND agency = ${agency} LIMIT 1) c`);
    if (!taken) return;
    throw conflict(
      'reference_conflict',
      `Agency ${agency} already has a claim ${taken}, and this run needs that number. Discard the run, and enter it under another reference.`,
    );
  }
}
