import type { IsoDate } from '@fisc/calendar';
import { sql, type Sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import { TOTALLED_THROUGH, type YearSpan } from '../../periods';

/** The gross totals of the days from `first` to `last`, added up from the payments and deductions themselves. */
export const totalsOfActivity = (first: IsoDate | Sql, last: IsoDate): Sql => sql`
  SELECT settlement_day, stream, kind, block, sum(amount_cents)::bigint AS amount_cents, count(*)::integer AS entries,
    bit_xor(uuid_hash_extended(entry_id, amount_cents)) AS checksum
  FROM activity WHERE settlement_day BETWEEN ${first} AND ${last} GROUP BY 1, 2, 3, 4`;

/** Stores the totals of closed days, and each share that went into them. No payment leaves the database for it. */
export async function storeTotals(tx: Tx, first: IsoDate, last: IsoDate): Promise<void> {
  // A day's rows are too new for the planner's statistics. Hashing is linear whatever it believes of their number.
  await tx.execute(sql`SET LOCAL enable_nestloop = off; SET LOCAL enable_mergejoin = off; SET LOCAL enable_sort = off`);
  const totals = await tx.execute(sql`
    INSERT INTO day_totals (settlement_day, stream, kind, block, amount_cents, entries, checksum)
    ${totalsOfActivity(first, last)}`);
  if (totals > 0) {
    await tx.execute(sql`
      INSERT INTO counted_shares (total_id, entry_id, amount_cents)
      SELECT t.id, a.entry_id, a.amount_cents
      FROM activity a JOIN day_totals t USING (settlement_day, stream, kind, block)
      WHERE a.settlement_day BETWEEN ${first} AND ${last} AND t.settlement_day BETWEEN ${first} AND ${last}
        AND t.allocated_payment_id IS NULL`);
  }
  await tx.execute(sql`RESET enable_nestloop; RESET enable_mergejoin; RESET enable_sort`);
}

/** Totals by day, stream, kind and block: the stored ones, and those of open days as they stand. */
export const totalsBetween = (first: IsoDate, last: IsoDate): Sql => sql`(
  SELECT settlement_day, stream, kind, block, amount_cents FROM day_totals WHERE settlement_day BETWEEN ${first} AND ${last}
  UNION ALL
  SELECT settlement_day, stream, kind, block, amount_cents
  FROM (${totalsOfActivity(sql`greatest(${first}::date, ${TOTALLED_THROUGH} + 1)`, last)}) open)`;

/** A purged year keeps its totals, but not the payments that went into each. */
export async function purgeCountedShares(tx: Tx, { firstDay, lastDay }: YearSpan): Promise<void> {
  await tx.execute(sql`
    DELETE FROM counted_shares
    WHERE total_id IN (SELECT id FROM day_totals WHERE settlement_day BETWEEN ${firstDay} AND ${lastDay})`);
}

/** For whoever adds to the day totals, or puts them into a transfer. */
export const lockTotals = (tx: Tx): Promise<void> => tx.lockName('day-totals');
