import { type Session, sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';

/** Makes the documenting, the matching and the approving of one transfer take turns. */
export const lockDeposit = (tx: Tx, transferId: string): Promise<void> => tx.lockName(`deposit:${transferId}`);

export async function isMatched(session: Session, transferId: string): Promise<boolean> {
  const match = await session.first(
    sql`SELECT FROM deposit_matches WHERE transfer_id = ${transferId} AND NOT is_undone`,
  );
  return match !== undefined;
}
