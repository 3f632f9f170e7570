import { type Session, sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';

/** Makes the documenting, the matching and the approving of one transfer take turns. */
export const lockDeposit = (tx: Tx, transferId: string): Promise<void> => tx.lockName(`deposit:${transferId}`);

/** Those of these transfers whose deposit the bank has shown. */
export const matchedAmong = async (session: Session, transferIds: readonly string[]): Promise<Set<string>> =>
  new Set(
    await session.column<string>(
      sql`SELECT transfer_id FROM deposit_matches WHERE transfer_id = ANY(${transferIds}) AND NOT is_undone`,
    ),
  );
