import type { Tx } from '@fisc/write-path';

/**
 * Taken first by the pay cycle, and by whatever changes a payee, a released claim, a payment or a file. Such changes
 * are few or set-based, so one lock costs little, and no decision rests on a row that is being changed.
 */
export const lockPayments = (tx: Tx): Promise<void> => tx.lockName('payments');
