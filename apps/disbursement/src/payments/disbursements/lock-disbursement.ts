import { requireVisible } from '@fisc/access';
import type { Tx } from '@fisc/write-path';
import { lockPayments } from '../../payments-lock';
import { Disbursement } from './disbursement.entity';

export async function lockDisbursement(tx: Tx, id: string): Promise<Disbursement> {
  await lockPayments(tx);
  return requireVisible(tx.actor, 'disbursement', await tx.lock(Disbursement, id));
}
