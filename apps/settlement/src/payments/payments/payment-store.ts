import { type ColumnTypes, rowsOf, sql } from '@fisc/database';
import { Problem } from '@fisc/problems';
import type { Tx, Writing } from '@fisc/write-path';
import type { Payment } from './payment.entity';
import { portalPayments } from './payments.life-cycle';

/**
 * The database stores one slice of a batch while the next is being made. It is idle until the first arrives, and each
 * costs it a statement, so they start small and grow.
 */
const FIRST_SLICE = 32;
const SLICE_GROWTH = 1.5;
const LARGEST_SLICE = 250;

const COLUMNS: ColumnTypes<Omit<Payment, 'refundedCents' | 'chargedBackCents'>> = {
  id: 'uuid',
  reference: 'text',
  division: 'text',
  agency: 'text',
  fingerprint: 'text',
  confirmationNumber: 'text',
  status: 'text',
  method: 'text',
  stream: 'text',
  paidAt: 'timestamptz',
  postedAt: 'timestamptz',
  settlementDay: 'date',
  totalCents: 'bigint',
  lines: 'json',
  blocks: 'text[]',
  shareCents: 'bigint[]',
  usedDefault: 'boolean',
  problems: 'json',
  payer: 'json',
  itemKeys: 'text[]',
};

const REFERENCE = sql`(reference, division)`;

/** How a payment comes: by the API, or in a payment export. */
export type Way = 'post' | 'load';

export const isPayment = (draft: Payment | Problem): draft is Payment => !(draft instanceof Problem);

export const keyOf = ({ division, reference }: Payment): string => `${division} ${reference}`;

/**
 * Inserts payments as they pass, without waiting for the database. A reference that is taken fails the transaction
 * with a unique violation.
 */
export function* sendAsNew(tx: Writing, drafts: Iterable<Payment | Problem>): Generator<Payment | Problem> {
  const slice: (Payment | Problem)[] = [];
  let size = FIRST_SLICE;
  const sendSlice = () => {
    size = Math.min(size * SLICE_GROWTH, LARGEST_SLICE);
    const payments = slice.filter(isPayment);
    if (payments.length > 0) portalPayments.sendNew(tx, 'post', payments, COLUMNS);
    return slice.splice(0);
  };
  for (const draft of drafts) if (slice.push(draft) >= size) yield* sendSlice();
  yield* sendSlice();
}

/** Inserts those whose reference is free. If any is taken, answers the payment that holds each, by `keyOf`. */
export async function storeUnlessTaken(
  tx: Tx,
  way: Way,
  payments: Payment[],
): Promise<Map<string, Payment> | undefined> {
  if (payments.length === 0) return undefined;
  // In one order for all, so that two batches that share references cannot deadlock.
  const sorted = payments.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : Number(keyOf(a) > keyOf(b))));
  const inserted = await portalPayments.startAll(tx, way, sorted, { columns: COLUMNS, onConflict: REFERENCE });
  if (inserted.length === payments.length) return undefined;
  const keys = payments.map(({ reference, division }) => ({ reference, division }));
  const stored = await tx.rows<Payment>(sql`
    SELECT p.* FROM ${rowsOf(keys, { reference: 'text', division: 'text' })} k,
      LATERAL (SELECT * FROM payments WHERE reference = k.reference AND division = k.division LIMIT 1) p`);
  return new Map(stored.map((payment) => [keyOf(payment), payment]));
}
