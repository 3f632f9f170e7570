import { sql } from '@fisc/database';
import { conflict } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';

const DIGITS = 9;

/** The next numbers of the series, passing over those that an older system's warrants have. */
export async function takePaymentNumbers(tx: Tx, count: number, lowest: number): Promise<string[]> {
  const numbers: string[] = [];
  while (numbers.length < count) {
    const wanted = count - numbers.length;
    const { end } = await tx.one<{ end: number }>(sql`
      UPDATE payment_numbers SET next_number = greatest(next_number, ${lowest}) + ${wanted} RETURNING next_number AS "end"`);
    if (end > 10 ** DIGITS) throw conflict('numbers_used_up', 'The nine-digit payment numbers are used up.');
    const range = Array.from({ length: wanted }, (_, i) => String(end - wanted + i).padStart(DIGITS, '0'));
    const taken = new Set(
      await tx.column<string>(
        sql`SELECT number FROM disbursements WHERE number BETWEEN ${range[0]} AND ${range.at(-1)}`,
      ),
    );
    for (const number of range) if (!taken.has(number)) numbers.push(number);
  }
  return numbers;
}
