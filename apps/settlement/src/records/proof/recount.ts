import type { IsoDate } from '@fisc/calendar';
import { type Session, sql, type Sql } from '@fisc/database';
import { dollars, unequal } from '@fisc/proof';
import { isPurged } from '../../periods';
import { totalsOfActivity } from '../../transfers';

/** The closed days whose payments and deductions no longer add up to the stored totals. Only these are read one by one. */
export const alteredDays = (session: Session, first: IsoDate, last: IsoDate): Promise<IsoDate[]> =>
  session.column<IsoDate>(sql`
    SELECT DISTINCT settlement_day FROM (${totalsOfActivity(first, last)}) found
    FULL JOIN (
      SELECT * FROM day_totals WHERE settlement_day BETWEEN ${first} AND ${last} AND allocated_payment_id IS NULL
    ) stored USING (settlement_day, stream, kind, block)
    WHERE (found.amount_cents, found.checksum) IS DISTINCT FROM (stored.amount_cents, stored.checksum)
      AND NOT ${isPurged(sql`settlement_day`)}`);

/** A payment that was voided while its day was open has no shares, and counts nowhere. */
const againstOwnShares = (first: IsoDate, last: IsoDate) => sql`
  SELECT * FROM (
    SELECT id, 'payment' AS type, reference, confirmation_number, settlement_day AS day, total_cents AS found_cents,
      (SELECT coalesce(sum(cents), 0) FROM unnest(share_cents) cents) AS counted_cents, 0 AS moved_cents
    FROM payments WHERE settlement_day BETWEEN ${first} AND ${last} AND (status <> 'voided' OR blocks <> '{}')
    UNION ALL
    SELECT id, kind, reference, NULL, settlement_day, -amount_cents,
      (SELECT -coalesce(sum(cents), 0) FROM unnest(share_cents) cents), 0
    FROM deductions WHERE settlement_day BETWEEN ${first} AND ${last}
  ) entries WHERE found_cents <> counted_cents`;

/** A row that is gone has no reference. `moved_cents` is what lies on other blocks or days than it did. */
const againstClose = (days: IsoDate[]) => sql`
  WITH shares AS (
    SELECT entry_id, kind, settlement_day, coalesce(found.amount_cents, 0) AS found, coalesce(was.amount_cents, 0) AS counted
    FROM (SELECT * FROM activity WHERE settlement_day = ANY(${days})) found
    FULL JOIN (
      SELECT entry_id, kind, stream, settlement_day, block, c.amount_cents
      FROM day_totals t JOIN counted_shares c ON c.total_id = t.id
      WHERE settlement_day = ANY(${days}) AND allocated_payment_id IS NULL
    ) was USING (entry_id, kind, stream, settlement_day, block)
  ), entries AS (
    SELECT entry_id AS id, min(kind) AS kind, min(settlement_day) AS day, sum(found) AS found_cents,
      sum(counted) AS counted_cents, sum(greatest(found - counted, 0)) AS moved_cents
    FROM shares GROUP BY 1 HAVING bool_or(found <> counted)
  )
  SELECT id, coalesce(d.kind, replace(e.kind, 'receipt', 'payment')), coalesce(p.reference, d.reference),
    p.confirmation_number, day, found_cents, counted_cents, moved_cents
  FROM entries e LEFT JOIN payments p USING (id) LEFT JOIN deductions d USING (id)`;

/** Compares closed days' payments and deductions, as they are now, with what their close counted. Each is named once. */
export const recount = (first: IsoDate, last: IsoDate, altered: IsoDate[]): Sql[] => [
  sql`
    SELECT DISTINCT ON (id) type, id::text,
      format('The %s %s%s counted as %s on %s, and %s.', replace(type, '_', ' '), coalesce(reference, id::text),
        ' (' || confirmation_number || ')', ${dollars(sql`counted_cents`)}, day,
        CASE WHEN reference IS NULL THEN 'is gone'
          WHEN found_cents = counted_cents THEN 'now lies on another block, stream or day'
          ELSE 'is now ' || ${dollars(sql`found_cents`)} END),
      CASE WHEN found_cents = counted_cents THEN moved_cents ELSE found_cents - counted_cents END, true
    FROM (
      SELECT *, false AS is_against_close FROM (${againstOwnShares(first, last)}) own
      UNION ALL SELECT *, true FROM (${againstClose(altered)}) closed
    ) mismatches ORDER BY id, is_against_close DESC`,
  unequal(sql`
    SELECT 'settlement_day', settlement_day, format('A %s total of %s is', stream, settlement_day), amount_cents,
      'its items add up to', (SELECT sum(amount_cents) FROM counted_shares WHERE total_id = t.id)
    FROM day_totals t WHERE settlement_day = ANY(${altered})`),
];
