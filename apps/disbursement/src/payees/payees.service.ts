import { sql } from '@fisc/database';
import { againstRule } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { lockPayments } from '../payments-lock';
import { type PayeeWithAccounts, withOwnAccounts } from './accounts/account';
import { isApprovable } from './accounts/standing';
import { Payee } from './payee.entity';
import { firstPayments, holdPayee, payeeAccounts, payeeHolds } from './payees.life-cycle';
import type { PayeeChange } from './payees.schemas';

export async function lockPayee(tx: Tx, id: string): Promise<PayeeWithAccounts> {
  await lockPayments(tx);
  return withOwnAccounts(tx, await tx.lock(Payee, id));
}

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
    return payeeAccounts.move(tx, await lockPayee(tx, id), 'approve');
  }

  async approveAllDue(tx: Tx) {
    await lockPayments(tx);
    const where = sql`${isApprovable(tx.today)} AND account_entered_by <> ${tx.actor.name}`;
    const approved = await payeeAccounts.moveAll(tx, 'approve', { where });
    const left = await tx.one<{ count: number }>(sql`SELECT count(*) FROM payees p WHERE ${isApprovable(tx.today)}`);
    return { approved: approved.length, leftForSecondPerson: left.count };
  }

  async confirm(tx: Tx, id: string, reference?: string): Promise<PayeeWithAccounts> {
    return firstPayments.move(tx, await lockPayee(tx, id), 'confirm', { reason: reference });
  }

  async hold(tx: Tx, id: string, reason: string): Promise<PayeeWithAccounts> {
    return holdPayee(tx, await lockPayee(tx, id), reason);
  }

  async liftHold(tx: Tx, id: string, reason: string): Promise<PayeeWithAccounts> {
    return payeeHolds.move(tx, await lockPayee(tx, id), 'liftHold', { reason });
  }
}
