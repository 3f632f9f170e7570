import { requireSecondPerson } from '@fisc/access';
import type { IsoDate } from '@fisc/calendar';
import { chunksOf, sql, type Sql } from '@fisc/database';
import { againstRule, conflict } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { lockPayments } from '../payments-lock';
import { type PayeeWithAccounts, withOwnAccounts } from './account';
import { Payee } from './payee.entity';
import type { PayeeChange } from './payees.schemas';
import { approvalObstacle } from './standing';

export async function lockPayee(tx: Tx, id: string): Promise<PayeeWithAccounts> {
  await lockPayments(tx);
  return withOwnAccounts(tx, await tx.lock(Payee, id));
}

/** `approvalObstacle` as a condition on `payees p`. */
export const isApprovable = (today: IsoDate): Sql => sql`
  p.ach_status = 'hold' AND (p.kind = 'employee' OR p.wait_ends_on <= ${today} AND NOT EXISTS (
    SELECT FROM payee_accounts a WHERE a.payee_id = p.id AND a.removed_on IS NULL
      AND a.prenote_status <> 'waived' AND (a.prenote_status <> 'sent' OR a.prenote_passes_on > ${today})))`;

export function requireNotOnHold(payee: Payee): void {
  if (payee.holdReason === null) return;
  throw againstRule('payee_on_hold', `${payee.name} is on hold, which stops all payments. Lift the hold first.`);
}

@Injectable()
export class PayeesService {
  async update(tx: Tx, id: string, change: PayeeChange): Promise<PayeeWithAccounts> {
    return tx.update(await lockPayee(tx, id), change, 'update');
  }

  async approve(tx: Tx, id: string): Promise<PayeeWithAccounts> {
    const payee = await lockPayee(tx, id);
    if (payee.achStatus !== 'hold') {
      throw conflict('wrong_state', `This payee's achStatus is ${payee.achStatus}. "approve" needs one that is hold.`);
    }
    requireSecondPerson(tx.actor, 'account', payee.accountEnteredBy);
    const obstacle = approvalObstacle(payee, tx.today);
    if (obstacle) throw conflict(obstacle.code, `${payee.name} cannot be approved. ${obstacle.message}`);
    return tx.update(payee, { achStatus: 'approved', approvedBy: tx.actor.name }, 'approve');
  }

  async approveAllDue(tx: Tx) {
    await lockPayments(tx);
    const approved = await tx.column<string>(sql`
      UPDATE payees p SET ach_status = 'approved', approved_by = ${tx.actor.name}
      WHERE ${isApprovable(tx.today)} AND account_entered_by <> ${tx.actor.name} RETURNING id`);
    for (const ids of chunksOf(approved)) {
      const change = { before: { achStatus: 'hold' }, after: { achStatus: 'approved' } };
      for (const subjectId of ids) tx.audit({ action: 'approve', subjectType: 'payee', subjectId, ...change });
      await tx.flush();
    }
    const left = await tx.one<{ count: number }>(sql`SELECT count(*) FROM payees p WHERE ${isApprovable(tx.today)}`);
    return { approved: approved.length, leftForSecondPerson: left.count };
  }

  async confirm(tx: Tx, id: string, reference?: string): Promise<PayeeWithAccounts> {
    const payee = await lockPayee(tx, id);
    if (payee.confirmation !== 'awaiting') {
      const state = payee.confirmation
        ? `This vendor's confirmation is ${payee.confirmation}`
        : 'This payee is no vendor';
      throw conflict(
        'wrong_state',
        `${state}. "confirm" needs a vendor that is awaiting it after its first ACH payment.`,
      );
    }
    return tx.update(payee, { confirmation: 'confirmed' }, 'confirm', reference);
  }

  async hold(tx: Tx, id: string, reason: string): Promise<PayeeWithAccounts> {
    const payee = await lockPayee(tx, id);
    if (payee.heldBy) throw conflict('wrong_state', `${payee.heldBy} has already put this payee on hold.`);
    return tx.update(payee, { holdReason: reason, heldBy: tx.actor.name }, 'hold', reason);
  }

  async liftHold(tx: Tx, id: string, reason: string): Promise<PayeeWithAccounts> {
    const payee = await lockPayee(tx, id);
    if (!payee.heldBy) throw conflict('wrong_state', 'This payee is not on hold.');
    requireSecondPerson(tx.actor, 'hold', payee.heldBy);
    return tx.update(payee, { holdReason: null, heldBy: null }, 'lift_hold', reason);
  }
}
