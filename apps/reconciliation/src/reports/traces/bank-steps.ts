import { type Sql, sql } from '@fisc/database';

// The rows are those of warrant-steps.ts.

/**
 * How the bank bore out the expected items of `items`: its lines and their match, or else the day they are due.
 * A deposit or a file's debit is statewide, so an agency learns that it came, and not its amount or staff's notes.
 */
const moneySteps = (items: Sql, seesAll: boolean): Sql => sql`
  SELECT step.* FROM (${items}) x LEFT JOIN bank_matches m ON m.id = x.match_id, LATERAL (
    SELECT NULL::timestamptz, l.day, 50, 'bank_line', l.id,
      x.description || ' is on the bank''s statement' || coalesce(', with reference ' || nullif(l.bank_reference, ''), '') || '.',
      CASE WHEN ${seesAll} OR x.kind = 'ach_return' AND cardinality(m.item_ids) = 1 THEN l.amount_cents END
    FROM bank_lines l WHERE l.match_id = m.id
    UNION ALL
    SELECT m.matched_at, NULL, 51, 'match', m.id,
      x.description || ' was matched ' || CASE m.kind WHEN 'automatic' THEN 'automatically' ELSE 'by ' || m.matched_by END
        || CASE WHEN m.difference_cents = 0 THEN '.' ELSE ', with a difference.' END
        || coalesce(' ' || CASE WHEN ${seesAll} THEN m.reason END, ''),
      CASE WHEN ${seesAll} THEN nullif(m.difference_cents, 0) END
    WHERE m.id IS NOT NULL
    UNION ALL
    SELECT NULL, x.expected_on, 50, 'expected', x.id, x.description || ' is due on this day, and no statement line is matched to it.',
      CASE WHEN ${seesAll} OR x.kind = 'ach_return' THEN x.amount_cents END
    WHERE m.id IS NULL) step`;

export const depositSteps = (transferIds: readonly string[], seesAll: boolean): Sql =>
  moneySteps(sql`SELECT * FROM expected_items WHERE subject_id = ANY(${transferIds})`, seesAll);

/** The bank's verdict on these payments' entries, what it sent back, and the money of both. */
export function achSteps(disbursementIds: readonly string[], seesAll: boolean): Sql {
  const entries = sql`(SELECT * FROM ach_entries WHERE disbursement_id = ANY(${disbursementIds})) e`;
  const returns = sql`${entries} JOIN ach_returns r ON r.entry_id = e.id AND r.status = 'matched'`;
  // A file settles in one amount for each day and direction.
  const items = sql`
    SELECT x.* FROM ${entries} JOIN expected_items x ON x.subject_id = e.file_id
    WHERE e.verdict IS DISTINCT FROM 'rejected' AND (x.amount_cents > 0) = (e.kind = 'reversal')
      AND (x.expected_on = coalesce(e.settles_on, e.effective_date) OR NOT EXISTS (
        SELECT FROM expected_items WHERE subject_id = e.file_id AND (amount_cents > 0) = (e.kind = 'reversal')
          AND expected_on = coalesce(e.settles_on, e.effective_date)))
    UNION SELECT x.* FROM ${returns} JOIN expected_items x ON x.subject_id = r.id`;
  return sql`
    SELECT e.confirmed_at, NULL::date, 40, 'confirmation', coalesce(e.bank_file_id, e.id),
      'The bank ' || e.verdict || ' the ' || e.kind || ' with trace number ' || e.trace_number
        || coalesce(', to settle on ' || CASE e.verdict WHEN 'accepted' THEN e.settles_on END, '')
        || coalesce(' (' || nullif(e.reason, '') || ')', '') || coalesce(', in ' || f.name, ', as staff recorded') || '.',
      e.amount_cents
    FROM ${entries} LEFT JOIN bank_files f ON f.id = e.bank_file_id WHERE e.verdict IS NOT NULL
    UNION ALL
    SELECT f.received_at, NULL, 41, r.kind, r.id,
      CASE r.kind WHEN 'return' THEN 'The bank returned the ' ELSE 'The bank sent a notice about the ' END || e.kind
        || ' with trace number ' || e.trace_number || ' (' || r.code || ', ' || r.meaning || '), in ' || f.name || '.',
      nullif(r.amount_cents, 0)
    FROM ${returns} JOIN bank_files f ON f.id = r.bank_file_id
    UNION ALL ${moneySteps(items, seesAll)}`;
}
