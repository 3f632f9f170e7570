import type { IsoDate } from '@fisc/calendar';
import type { ProofItem } from '@fisc/contracts';
import { type Session, sql } from '@fisc/database';
import { type Cents, formatDollars } from '@fisc/money';
import { totalsOfActivity } from '../days/day-totals';
import { isPurged } from '../retention/purged-days';

interface Mismatch {
  id: string;
  type: string;
  /** Null where the row is gone. */
  reference: string | null;
  confirmationNumber: string | null;
  day: IsoDate;
  countedCents: Cents;
  foundCents: Cents;
  /** What is on other blocks or days than it was, where the amount is the same. */
  movedCents: Cents;
}

/** Compares closed days' payments and deductions, as they are now, with what their close counted. */
export async function recount(session: Session, first: IsoDate, last: IsoDate): Promise<ProofItem[]> {
  const days = await session.column<IsoDate>(sql`
    SELECT DISTINCT settlement_day FROM (${totalsOfActivity(first, last)}) found
    FULL JOIN (
      SELECT * FROM day_totals WHERE settlement_day BETWEEN ${first} AND ${last} AND allocated_payment_id IS NULL
    ) stored USING (settlement_day, stream, kind, block)
    WHERE (found.amount_cents, found.checksum) IS DISTINCT FROM (stored.amount_cents, stored.checksum)
      AND NOT ${isPurged(sql`settlement_day`)}`);
  const mismatches = [...(await againstOwnShares(session, first, last)), ...(await againstClose(session, days))];
  const once = new Map(mismatches.map((mismatch) => [mismatch.id, mismatch]));
  return [...[...once.values()].map(itemOf), ...(await alteredTotals(session, days))];
}

/** A payment that was voided while its day was open has no shares, and counts nowhere. */
const againstOwnShares = (session: Session, first: IsoDate, last: IsoDate) =>
  session.rows<Mismatch>(sql`
    SELECT * FROM (
      SELECT id, 'payment' AS type, reference, confirmation_number, settlement_day AS day, total_cents AS found_cents,
        (SELECT coalesce(sum(cents), 0) FROM unnest(share_cents) cents) AS counted_cents, 0 AS moved_cents
      FROM payments WHERE settlement_day BETWEEN ${first} AND ${last} AND (status <> 'voided' OR blocks <> '{}')
      UNION ALL
      SELECT id, kind, reference, NULL, settlement_day, -amount_cents,
        (SELECT -coalesce(sum(cents), 0) FROM unnest(share_cents) cents), 0
      FROM deductions WHERE settlement_day BETWEEN ${first} AND ${last}
    ) entries WHERE found_cents <> counted_cents ORDER BY id`);

const againstClose = (session: Session, days: IsoDate[]) =>
  session.rows<Mismatch>(sql`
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
    SELECT e.*, coalesce(d.kind, replace(e.kind, 'receipt', 'payment')) AS type,
      coalesce(p.reference, d.reference) AS reference, p.confirmation_number
    FROM entries e LEFT JOIN payments p USING (id) LEFT JOIN deductions d USING (id) ORDER BY id`);

async function alteredTotals(session: Session, days: IsoDate[]): Promise<ProofItem[]> {
  const totals = await session.rows<{ day: IsoDate; stream: string; amountCents: Cents; countedCents: Cents }>(sql`
    SELECT * FROM (
      SELECT settlement_day AS day, stream, amount_cents,
        (SELECT coalesce(sum(amount_cents), 0) FROM counted_shares WHERE total_id = t.id) AS counted_cents
      FROM day_totals t WHERE settlement_day = ANY(${days})
    ) totals WHERE amount_cents <> counted_cents`);
  return totals.map(({ day, stream, amountCents, countedCents }) => ({
    type: 'settlement_day',
    id: day,
    description: `A ${stream} total of ${day} is ${formatDollars(amountCents)}, but its items add up to ${formatDollars(countedCents)}.`,
    amountCents: countedCents - amountCents,
  }));
}

function itemOf({ id, type, reference, confirmationNumber, day, countedCents, foundCents, movedCents }: Mismatch) {
  const name = `The ${type.replace('_', ' ')} ${reference ?? id}${confirmationNumber ? ` (${confirmationNumber})` : ''}`;
  const isMoved = foundCents === countedCents;
  const fate = isMoved ? 'now lies on another block, stream or day' : `is now ${formatDollars(foundCents)}`;
  const description = `${name} counted as ${formatDollars(countedCents)} on ${day}, and ${reference === null ? 'is gone' : fate}.`;
  return { type, id, description, amountCents: isMoved ? movedCents : foundCents - countedCents };
}
