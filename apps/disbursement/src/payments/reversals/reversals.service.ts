import { type Actor, requireVisible } from '@fisc/access';
import type { IsoDate } from '@fisc/calendar';
import { Database, idsOf, selectPage, type Session, sql } from '@fisc/database';
import type { Guard } from '@fisc/life-cycle';
import { againstRule, conflict, notFound } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import type { PayeeKind } from '../../payees';
import { lockPayments } from '../../payments-lock';
import { agencyFilter } from '../../roles';
import { achPayments } from '../disbursements/ach-payments.life-cycle';
import { type Disbursement, titleOf } from '../disbursements/disbursement.entity';
import { lockDisbursement } from '../disbursements/lock-disbursement';
import { isLate, lastFileOn } from './reversal-window';
import { LIVE_STATUSES, Reversal } from './reversal.entity';
import { requireOpenWindow, reversalApproval, reversals } from './reversals.life-cycle';
import type { NewReversal, ReversalQuery, ReversalView } from './reversals.schemas';

const SELECT_REVERSALS = sql`
  SELECT r.*, d.number, d.payee_name, d.amount_cents, (SELECT trace_number FROM ach_entries WHERE id = r.entry_id)
  FROM reversals r JOIN disbursements d ON d.id = r.disbursement_id`;

export const mayBeReversed: Guard<Disbursement> = async (scene, payments) => {
  const facts = await scene.rows<{ id: string; kind: PayeeKind; reversalId: string | null }>(sql`
    SELECT d.id, (SELECT kind FROM payees WHERE id = d.payee_id),
      (SELECT id FROM reversals WHERE disbursement_id = d.id AND status = ANY(${LIVE_STATUSES}) LIMIT 1) reversal_id
    FROM disbursements d WHERE d.id = ANY(${idsOf(payments)})`);
  const byId = new Map(facts.map((fact) => [fact.id, fact]));
  return (payment) => {
    const { kind, reversalId: id } = byId.get(payment.id) ?? {};
    if (kind === 'employee' && !scene.settings.disbursement.reverseEmployeeDeposits)
      throw againstRule(
        'employee_deposit',
        "An employee's deposit is not reversed. Collect the money from the employee.",
      );
    requireOpenWindow(scene, lastFileOn(payment.settlesOn as IsoDate, scene.calendars.banking));
    if (id) throw conflict('already_requested', `${titleOf(payment)} already has a reversal.`, { id });
  };
};

@Injectable()
export class ReversalsService {
  constructor(private readonly database: Database) {}

  list(actor: Actor, query: ReversalQuery) {
    const { status, agency, disbursementId } = query;
    return selectPage(this.database, query, {
      select: SELECT_REVERSALS,
      where: [
        agencyFilter('r.agency', actor, agency),
        status && sql`r.status = ${status}`,
        disbursementId && sql`r.disbursement_id = ${disbursementId}`,
      ],
      id: 'r.id',
    });
  }

  async get(actor: Actor, id: string, session: Session = this.database): Promise<ReversalView> {
    const reversal = await session.first<ReversalView>(sql`${SELECT_REVERSALS} WHERE r.id = ${id}`);
    if (!reversal) throw notFound('reversal', id);
    return requireVisible(actor, 'reversal', reversal);
  }

  async request(tx: Tx, disbursementId: string, { reason, note }: NewReversal): Promise<ReversalView> {
    const payment = await lockDisbursement(tx, disbursementId);
    if (payment.method !== 'ach')
      throw againstRule('not_ach', `${titleOf(payment)} cannot be reversed. Until it clears, it can be cancelled.`);
    await achPayments.check(tx, payment, 'reverse', mayBeReversed);
    const values = {
      disbursementId: payment.id,
      agency: payment.agency,
      reason,
      note: note ?? null,
      late: isLate(payment.issuedOn, tx.today, tx.settings.disbursement.reversalLateDays),
      lastFileOn: lastFileOn(payment.settlesOn as IsoDate, tx.calendars.banking),
      createdAt: tx.now,
      createdBy: tx.actor.name,
    };
    const unsent = { statusReason: null, entryId: null, settlesOn: null, completesOn: null, approvedBy: null };
    const { id } = await reversals.start(tx, 'request', { ...values, ...unsent }, { reason });
    return this.get(tx.actor, id, tx);
  }

  async approve(tx: Tx, id: string): Promise<ReversalView> {
    const reversal = await this.lock(tx, id);
    // Whatever its state, its maker is told that they cannot approve it, and a latecomer that its window has closed.
    await reversalApproval.require(tx, reversal.id);
    if (reversal.status === 'missed') requireOpenWindow(tx, reversal.lastFileOn);
    await reversals.move(tx, reversal, 'approve');
    return this.get(tx.actor, id, tx);
  }

  async decline(tx: Tx, id: string, reason: string): Promise<ReversalView> {
    await reversals.move(tx, await this.lock(tx, id), 'decline', { set: { statusReason: reason }, reason });
    return this.get(tx.actor, id, tx);
  }

  private async lock(tx: Tx, id: string): Promise<Reversal> {
    await lockPayments(tx);
    return requireVisible(tx.actor, 'reversal', await tx.lock(Reversal, id));
  }
}
