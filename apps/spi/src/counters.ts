import { sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';

/** Takes so many numbers in a row, and gives the first. */
export async function takeNumbers(tx: Tx, counter: 'document' | 'batch' | 'file', count = 1): Promise<number> {
  const { last } = await tx.one<{ last: number }>(
    sql`UPDATE counters SET last = last + ${count} WHERE name = ${counter} RETURNING last`,
  );
  return last - count + 1;
}
