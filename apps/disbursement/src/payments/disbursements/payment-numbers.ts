import { sql } from '@fisc/database';
import { conflict } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';

const DIGITS = 9;
const END = 10 ** DIGITS;
/** A cycle asks chunk after chunk, and each look-up makes it wait for the database. */
const LOOK_AHEAD = 10;

/** The next numbers of the series, passing over those that an older system's warrants have. One serves a transaction. */
export class PaymentNumbers {
  private readonly free: string[] = [];
  private unseen: number | undefined;

  constructor(
    private readonly tx: Tx,
    private readonly lowest: number,
  ) {}

  /** At least one. */
  async take(count: number): Promise<string[]> {
    while (this.free.length < count) await this.findFree(count * LOOK_AHEAD);
    const numbers = this.free.splice(0, count);
    this.tx.send(sql`UPDATE payment_numbers SET next_number = ${Number(numbers.at(-1)) + 1}`);
    return numbers;
  }

  private async findFree(among: number): Promise<void> {
    const { tx, lowest } = this;
    const first =
      this.unseen ??
      (
        await tx.one<{ next: number }>(
          sql`SELECT greatest(next_number, ${lowest}) next FROM payment_numbers FOR UPDATE`,
        )
      ).next;
    if (first >= END) throw conflict('numbers_used_up', 'The nine-digit payment numbers are used up.');
    this.unseen = Math.min(first + among, END);
    const range = Array.from({ length: this.unseen - first }, (_, i) => String(first + i).padStart(DIGITS, '0'));
    const taken = new Set(
      await tx.column<string>(
        sql`SELECT number FROM disbursements WHERE number BETWEEN ${range[0]} AND ${range.at(-1)}`,
      ),
    );
    for (const number of range) if (!taken.has(number)) this.free.push(number);
  }
}
