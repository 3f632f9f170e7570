import { sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import { claims } from '../../claims';

/** Bounds the ids that are held in memory. */
const MOST_CHUNKS_OWED = 200;

export interface IssuedChunk {
  postings: (() => void)[];
  claimIds: string[];
}

const IS_WHOLLY_PAID = sql`(SELECT bool_and(paid_cents = amount_cents) FROM claim_lines WHERE claim_id = c.id)`;

/**
 * Journals a cycle's payments and marks their claims paid. The file needs neither, so both are put off until it is
 * being written, when this process is busy and the database would be idle.
 */
export class CycleBooks {
  private readonly owed: IssuedChunk[] = [];

  constructor(private readonly tx: Tx) {}

  owe(chunk: IssuedChunk): void {
    if (this.owed.push(chunk) > MOST_CHUNKS_OWED) this.bookNext();
  }

  bookNext(): void {
    const chunk = this.owed.shift();
    if (!chunk) return;
    claims.sendAll(this.tx, 'pay', { keys: chunk.claimIds, where: IS_WHOLLY_PAID });
    for (const post of chunk.postings) post();
  }

  async bookRest(): Promise<void> {
    while (this.owed.length > 0) {
      this.bookNext();
      await this.tx.unanswered.wait();
    }
  }
}
