import type { IsoDate } from '@fisc/calendar';
import { type Sql, sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';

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

/** The last day whose totals are stored. */
export const TOTALLED_THROUGH = sql`(SELECT coalesce(max(through), '0001-01-01') FROM closes WHERE is_totalled)`;

/** Totals by day, stream, kind and block: the stored ones, and those of open days as they stand. */
export const totalsBetween = (first: IsoDate, last: IsoDate): Sql => sql`(
  SELECT settlement_day, stream, kind, block, amount_cents FROM day_totals WHERE settlement_day BETWEEN ${first} AND ${last}
  UNION ALL
  SELECT settlement_day, stream, kind, block, amount_cents
  FROM (${totalsOfActivity(sql`greatest(${first}::date, ${TOTALLED_THROUGH} + 1)`, last)}) open)`;
