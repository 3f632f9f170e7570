import { requireSecondPerson, requireVisible } from '@fisc/access';
import { joinByIndex, sql } from '@fisc/database';
import { againstRule, conflict, notFound, orProblem } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import { Answer, type Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import type { Outcome } from '../bulk/outcomes';
import { Journal } from '../journal/journal';
import { lockPayments } from '../payments-lock';
import { budgetTerms, checkBudgetYear } from './budget-year';
import { Claim, claimStates } from './claim.entity';
import { asWarrant, isAch } from './pdt';

@Injectable()
export class ClaimsService {
  constructor(
    private readonly journal: Journal,
    private readonly settings: Settings,
  ) {}

  /** Gives an outcome for each id, in order. A claim is accrued only once, however often it is held and released. */
  async release(tx: Tx, ids: readonly string[]): Promise<Outcome<string>[]> {
    await joinByIndex(tx);
    const locked = await tx.rows<Claim>(sql`SELECT * FROM claims WHERE id = ANY(${ids}) ORDER BY id FOR NO KEY UPDATE`);
    const claims = new Map(locked.map((claim) => [claim.id, claim]));
    const released: Claim[] = [];
    const releaseOne = (id: string) => {
      const claim = claims.get(id);
      if (!claim) throw notFound('claim', id);
      const status = claimStates.next(claim.status, 'release');
      requireSecondPerson(tx.actor, 'claim', claim.createdBy);
      if (!claim.releasedAt) checkBudgetYear(claim.budgetYear, claim.scheduledOn, tx.today, budgetTerms(this.settings));
      tx.audit({
        action: 'release',
        subjectType: 'claim',
        subjectId: id,
        before: { status: claim.status },
        after: { status },
      });
      released.push(Object.assign(claim, { status }));
      return new Answer(200, id);
    };
    const outcomes = ids.map((id) => orProblem(() => releaseOne(id)));

    await tx.execute(sql`
      UPDATE claims SET status = 'released', released_at = ${tx.now}, released_by = ${tx.actor.name}
      WHERE id = ANY(${released.map((claim) => claim.id)})`);
    this.journal.postClaims(
      tx,
      'claim_released',
      released.filter((claim) => !claim.releasedAt).map((claim) => claim.id),
    );
    return outcomes;
  }

  async hold(tx: Tx, id: string, reason: string): Promise<void> {
    const claim = await this.lock(tx, id);
    await tx.update(claim, { status: claimStates.next(claim.status, 'hold'), waitingFor: null }, 'hold', reason);
  }

  /** Lines that are already on a payment stay there. */
  async withdraw(tx: Tx, id: string, reason: string): Promise<void> {
    const claim = await this.lock(tx, id);
    await tx.update(
      claim,
      { status: claimStates.next(claim.status, 'withdraw'), waitingFor: null },
      'withdraw',
      reason,
    );
    if (claim.releasedAt) this.journal.postClaims(tx, 'claim_withdrawn', [id]);
  }

  async convertToWarrant(tx: Tx, id: string): Promise<void> {
    const claim = await this.lock(tx, id);
    claimStates.next(claim.status, 'convert');
    if (!isAch(claim.pdt))
      throw conflict('wrong_state', `This claim has pdt ${claim.pdt}, and is already paid by warrant.`);
    const isUnderReview = await tx.first(sql`
      SELECT FROM reviews WHERE payee_id = ${claim.payeeId} AND status = 'open' AND disbursement_id IS NULL AND ${claim.id} = ANY(claim_ids)`);
    if (isUnderReview)
      throw againstRule('needs_review', 'This claim waits on the fraud review list. Have its review decided first.');
    await tx.update(claim, { pdt: asWarrant(claim.pdt), waitingFor: null }, 'convert_to_warrant');
  }

  /** A payroll run is frozen, but an item that its cycle left waiting needs a way out. */
  private async lock(tx: Tx, id: string): Promise<Claim> {
    await lockPayments(tx);
    const claim = requireVisible(tx.actor, 'claim', await tx.lock(Claim, id));
    if (claim.runId && claim.status === 'released' && !claim.waitingFor) {
      throw againstRule(
        'run_is_final',
        'This claim is part of a final payroll run. To stop it, put its payee on hold, or cancel the whole run.',
      );
    }
    return claim;
  }
}
