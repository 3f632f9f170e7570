import type { Cents } from '@fisc/money';
import type { Direction } from './codes/transaction-codes';

export interface NachaSummary {
  batches: number;
  entries: number;
  addenda: number;
  debitCents: Cents;
  creditCents: Cents;
}

/** The most that a control record's twelve digits can total: $9,999,999,999.99. */
export const MAX_TOTAL_CENTS = 999_999_999_999;
/** The most entries and addenda that a batch control's six digits can count. */
export const MAX_BATCH_RECORDS = 999_999;

const HASH_MODULUS = 10_000_000_000;

/** The running figures of a batch or a file. */
export class Totals {
  batches = 0;
  entries = 0;
  addenda = 0;
  debitCents = 0;
  creditCents = 0;
  /** The last ten digits of the sum of the receiving banks' eight-digit numbers. */
  entryHash = 0;

  addEntry(routingNumber: number, direction: Direction, amountCents: Cents): void {
    this.entries++;
    this.entryHash += Math.floor(routingNumber / 10);
    if (this.entryHash >= HASH_MODULUS) this.entryHash -= HASH_MODULUS;
    if (direction === 'debit') this.debitCents += amountCents;
    else this.creditCents += amountCents;
  }

  addBatch(batch: Totals): void {
    this.batches++;
    this.entries += batch.entries;
    this.addenda += batch.addenda;
    this.debitCents += batch.debitCents;
    this.creditCents += batch.creditCents;
    this.entryHash = (this.entryHash + batch.entryHash) % HASH_MODULUS;
  }

  /** The four fields that batch and file controls share. */
  control() {
    return {
      entryAndAddendaCount: this.entries + this.addenda,
      entryHash: this.entryHash,
      totalDebitCents: this.debitCents,
      totalCreditCents: this.creditCents,
    };
  }

  summary(): NachaSummary {
    const { batches, entries, addenda, debitCents, creditCents } = this;
    return { batches, entries, addenda, debitCents, creditCents };
  }
}
