import { type Session, sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';

/** Makes all that changes expectations, bank lines or matches take turns. It is taken before the warrants' lock. */
export const lockBooks = (tx: Tx): Promise<void> => tx.lockName('books');

/**
 * For the rest of a snapshot that joins whole tables. The planner has no statistics for the night's new rows, and would
 * take a large table for a small one and join it in quadratic time.
 */
export const joinWholeTables = (session: Session) => session.execute(sql`SET LOCAL enable_nestloop = off`);

/** Rows in one statement of a bulk path: few enough for memory, and enough that a scan of the table is rare. */
export const BULK_ROWS = 10_000;

/** `1 line`, `2 lines` */
export const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;

export const READERS = ['bfc', 'auditor'] as const;
