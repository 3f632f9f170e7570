import { type Database, type Session, sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';

/** Makes all that changes expectations, bank lines or matches take turns. It is taken before the warrants' lock. */
export const lockBooks = (tx: Tx): Promise<void> => tx.lockName('books');

/**
 * A snapshot for joins of whole tables. The planner has no statistics for the night's new rows, and would take a large
 * table for a small one and join it in quadratic time.
 */
export const readBooks = <T>(database: Database, read: (session: Session) => Promise<T>): Promise<T> =>
  database.snapshot(async (session) => {
    await session.execute(sql`SET LOCAL enable_nestloop = off`);
    return read(session);
  });

/** Rows in one statement of a bulk path: few enough for memory, and enough that a scan of the table is rare. */
export const CHUNK_ROWS = 10_000;

export function* inChunks<T>(all: readonly T[]): Generator<T[]> {
  for (let start = 0; start < all.length; start += CHUNK_ROWS) yield all.slice(start, start + CHUNK_ROWS);
}

/** Each group keeps the order of the list. */
export function groupBy<T, Key>(all: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of all) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** `1 line`, `2 lines` */
export const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;

export const READERS = ['bfc', 'auditor'] as const;
