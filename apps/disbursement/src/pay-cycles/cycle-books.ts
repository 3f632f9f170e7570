import { binaryArray, sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import type { Journal } from '../journal/journal';

/** Bounds the ids that are held in memory. */
const MOST_CHUNKS_OWED = 200;

export interface IssuedChunk {
  achIds: string[];
  warrantIds: string[];
  claimIds: string[];
}

/**
 * Journals a cycle's payments and marks their claims paid. The file needs neither, so both are put off until it is
 * being written, when this process is busy and the database would be idle.
 */
export class CycleBooks {
  private readonly owed: IssuedChunk[] = [];

  constructor(
    private readonly tx: Tx,
    private readonly journal: Journal,
  ) {}

  owe(chunk: IssuedChunk): void {
    if (this.owed.push(chunk) > MOST_CHUNKS_OWED) this.bookNext();
  }

  bookNext(): void {
    const { tx, journal } = this;
    const chunk = this.owed.shift();
    if (!chunk) return;
    tx.send(sql`
      UPDATE claims c SET status = 'paid', waiting_for = NULL
      WHERE id = ANY(${binaryArray(chunk.claimIds, 'uuid')}::uuid[])
        AND (SELECT bool_and(paid_cents = amount_cents) FROM claim_lines WHERE claim_id = c.id)`);
    journal.postPayments(tx, 'ach_issued', chunk.achIds);
    journal.postPayments(tx, 'warrant_issued', chunk.warrantIds);
  }

  async bookRest(): Promise<void> {
    while (this.owed.length > 0) {
      this.bookNext();
      await this.tx.unanswered.wait();
    }
  }
}
