import type { IsoDate } from '@fisc/calendar';
import { type Sql, sql } from '@fisc/database';

/** One account at the end of one day. */
export interface Position {
  accountId: string;
  date: IsoDate;
  /** The expected items, each with its `account_id`. */
  expected: Sql;
}

/** The matches of which both sides had happened by then. The others leave their items and lines to be listed. */
const completeMatches = ({ date }: Position) => sql`
  SELECT m.* FROM bank_matches m WHERE status = 'active' AND bank_date <= ${date}
    AND NOT EXISTS (SELECT FROM expected_items WHERE match_id = m.id AND booked_on > ${date})`;

/**
 * The balance before the first statement, and after the last. Where the bank states none on a day, it follows from
 * the nearest that it did state, and from zero if there is none at all.
 */
export const bankBalances = ({ accountId, date }: Position): Sql => sql`
  WITH days AS (
    SELECT day, net_cents, closing_cents, opening_cents + net_cents - sum(net_cents) OVER (ORDER BY day) AS first_cents
    FROM final_balances WHERE account_id = ${accountId}),
  first AS (SELECT coalesce((SELECT first_cents FROM days WHERE first_cents IS NOT NULL ORDER BY day LIMIT 1), 0) AS cents),
  stated AS (SELECT day, closing_cents FROM days WHERE closing_cents IS NOT NULL AND day <= ${date} ORDER BY day DESC LIMIT 1)
  SELECT first.cents AS first_cents, (SELECT max(day) FROM days WHERE day <= ${date}) AS statement_day,
    coalesce(stated.closing_cents, first.cents)
      + (SELECT coalesce(sum(net_cents), 0) FROM days WHERE day <= ${date} AND coalesce(day > stated.day, true)) AS bank_balance_cents
  FROM first LEFT JOIN stated ON true`;

/** All that the books have taken in so far, by kind, but for warrants. */
export const bookedTotals = (at: Position): Sql => sql`
  SELECT kind, sum(amount_cents) AS amount_cents FROM ${at.expected} x
  WHERE account_id = ${at.accountId} AND booked_on <= ${at.date} GROUP BY 1
  UNION ALL
  SELECT coalesce(category, 'match_difference'), sum(difference_cents) FROM (${completeMatches(at)}) m
  WHERE difference_cents <> 0 AND EXISTS (SELECT FROM bank_lines WHERE match_id = m.id AND account_id = ${at.accountId}) GROUP BY 1`;

export const outstandingItems = (at: Position): Sql => sql`
  SELECT kind, subject_id AS id, booked_on AS day, description, amount_cents FROM ${at.expected} x
  WHERE account_id = ${at.accountId} AND booked_on <= ${at.date} AND amount_cents <> 0
    AND NOT EXISTS (SELECT FROM (${completeMatches(at)}) m WHERE m.id = x.match_id)
  ORDER BY kind DESC, booked_on, x.id`;

export const unbookedLines = (at: Position): Sql => sql`
  SELECT id, day, rtrim('Line of type ' || type_code || ' ' || text) AS description, amount_cents, status = 'open' AS is_open
  FROM bank_lines l WHERE account_id = ${at.accountId} AND day <= ${at.date} AND status IN ('open', 'matched', 'explained')
    AND NOT is_warrant AND NOT EXISTS (SELECT FROM (${completeMatches(at)}) m WHERE m.id = l.match_id)
  ORDER BY day, id`;
