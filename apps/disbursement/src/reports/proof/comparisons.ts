import type { IsoDate } from '@fisc/calendar';
import { type Sql, sql } from '@fisc/database';
import type { Settings } from '@fisc/settings';

// Each comparison gives: type, id, words, the stated cents, words, the cents found.

const TITLE = sql`CASE d.method WHEN 'ach' THEN 'Payment ' ELSE 'Warrant ' END || d.number`;

export const claimComparisons = (date: IsoDate, dayEnd: Date): Sql[] => [
  sql`
    SELECT 'disbursement', coalesce(d.id, l.disbursement_id), coalesce(${TITLE}, 'A payment that is missing') || ' is',
      coalesce(d.amount_cents, 0), 'its lines add up to', coalesce(l.cents, 0)
    FROM disbursements d FULL JOIN (SELECT disbursement_id, sum(amount_cents) cents FROM disbursement_lines GROUP BY 1) l ON l.disbursement_id = d.id
    WHERE d.id IS NULL OR d.issued_on <= ${date}`,
  sql`
    SELECT 'claim', coalesce(c.id, l.claim_id), coalesce('Claim ' || c.agency || '/' || c.document_number, 'A claim that is missing') || ' is',
      coalesce(c.total_cents, 0), 'its lines add up to', coalesce(l.cents, 0)
    FROM claims c FULL JOIN (SELECT claim_id, sum(amount_cents) cents FROM claim_lines GROUP BY 1) l ON l.claim_id = c.id
    WHERE c.id IS NULL OR c.created_at < ${dayEnd}`,
  sql`
    SELECT 'claim', claim_id, coalesce('Claim ' || c.agency || '/' || c.document_number, 'A claim that is missing') || ', line ' || line_number || ', counts as paid with',
      coalesce(CASE WHEN c.status IN ('paid', 'cancelled') THEN cl.amount_cents ELSE cl.paid_cents END, 0), 'its payments carry', coalesce(l.cents, 0)
    FROM claim_lines cl FULL JOIN (
      SELECT claim_id, line_number, sum(amount_cents) cents FROM disbursement_lines WHERE NOT is_replaced AND claim_id IS NOT NULL GROUP BY 1, 2) l
      USING (claim_id, line_number)
    LEFT JOIN claims c ON c.id = claim_id
    WHERE c.id IS NULL OR c.created_at < ${dayEnd}`,
];

export const fileComparisons = (date: IsoDate): Sql[] => [
  // A payment that was rejected or cancelled may have lost its place in a file, and one that is queued has none yet.
  sql`
    SELECT 'disbursement', d.id, ${TITLE} || ' is', d.amount_cents, 'ACH files carry', coalesce(e.amount_cents, 0)
    FROM disbursements d LEFT JOIN ach_entries e ON e.disbursement_id = d.id AND e.kind = 'payment' AND NOT e.is_replaced
    LEFT JOIN unsent_payments u ON u.disbursement_id = d.id
    WHERE d.method = 'ach' AND d.issued_on <= ${date}
      AND (e.id IS NOT NULL OR u.disbursement_id IS NULL AND d.status NOT IN ('rejected', 'cancelled'))`,
  sql`
    SELECT 'ach_file', f.id, o.name || ' ' || side.verb, side.stated, 'its entries add up to', coalesce(side.found, 0)
    FROM ach_files f JOIN outbound_files o USING (id)
    LEFT JOIN (
      SELECT file_id, sum(amount_cents) FILTER (WHERE kind <> 'reversal') credits, sum(amount_cents) FILTER (WHERE kind = 'reversal') debits
      FROM ach_entries GROUP BY 1) e ON e.file_id = f.id,
    LATERAL (VALUES ('credits', f.credit_cents, e.credits), ('debits', f.debit_cents, e.debits)) side (verb, stated, found)
    WHERE f.created_on <= ${date}`,
  sql`
    SELECT 'ach_entry', e.id, 'Trace number ' || e.trace_number || ' was for', e.amount_cents, 'it came back as', r.amount_cents
    FROM ach_returns r JOIN ach_entries e ON e.id = r.entry_id WHERE r.returned_on <= ${date}`,
];

export const itemsInTransit = (date: IsoDate, dayEnd: Date): Sql => sql`
  SELECT 'disbursement', d.id::text, ${TITLE} || ' waits for the next file.', d.amount_cents, false
  FROM unsent_payments JOIN disbursements d ON d.id = disbursement_id WHERE d.issued_on <= ${date}
  UNION ALL
  SELECT 'ach_file', id::text, name || ' is not known to have reached the bank.', credit_cents - debit_cents, false
  FROM ach_files JOIN outbound_files USING (id)
  WHERE created_on <= ${date} AND status <> 'withdrawn' AND (delivered_at IS NULL OR delivered_at >= ${dayEnd})`;

/** Balances are debits less credits. What each account should hold follows from the statuses alone. */
export const journalComparisons = (date: IsoDate, chart: Settings['journal']): Sql[] => [
  sql`
    WITH posted AS (
      SELECT disbursement_id,
        sum(cents) FILTER (WHERE account = ${chart.achOutstanding}) ach, sum(cents) FILTER (WHERE account = ${chart.warrantsOutstanding}) warrants,
        sum(cents) FILTER (WHERE account = ${chart.cash}) cash, sum(cents) FILTER (WHERE account = ${chart.returnedItems}) clearing
      FROM journal_lines WHERE disbursement_id IS NOT NULL GROUP BY 1)
    SELECT 'disbursement', coalesce(d.id, j.disbursement_id),
      coalesce(${TITLE} || ' is ' || d.status, 'A payment is missing') || ', so account ' || side.account || ' should hold',
      coalesce(side.times * d.amount_cents, 0), 'the journal has', coalesce(side.found, 0)
    FROM disbursements d FULL JOIN posted j ON j.disbursement_id = d.id
    LEFT JOIN reversals r ON r.disbursement_id = d.id AND r.status = 'completed' AND d.status = 'returned',
    LATERAL (VALUES
      (${chart.achOutstanding}::text, -(d.method = 'ach' AND d.status = 'issued')::int, j.ach),
      (${chart.warrantsOutstanding}, -(d.method = 'warrant' AND d.status = 'issued')::int, j.warrants),
      (${chart.cash}, -(d.status IN ('paid', 'reversing') OR d.returned_cash IS NOT DISTINCT FROM 'in_clearing')::int, j.cash),
      (${chart.returnedItems}, (d.returned_cash IS NOT DISTINCT FROM 'in_clearing')::int + (r.id IS NOT NULL)::int, j.clearing)
    ) side (account, times, found)
    WHERE d.id IS NULL OR d.issued_on <= ${date}`,
  sql`
    WITH owed AS (
      SELECT fund, sum(cents) cents FROM (
        SELECT l.fund, l.amount_cents - l.paid_cents cents FROM claims c JOIN claim_lines l ON l.claim_id = c.id
        WHERE c.status IN ('released', 'held') AND c.released_at IS NOT NULL
        UNION ALL
        SELECT l.fund, l.amount_cents FROM disbursements d JOIN disbursement_lines l ON l.disbursement_id = d.id WHERE d.status = 'rejected') open
      GROUP BY fund),
    posted AS (SELECT fund, -sum(cents) cents FROM journal_lines WHERE account = ${chart.claimsPayable} GROUP BY fund)
    SELECT 'fund', fund, 'The unpaid claims of fund ' || fund || ' add up to', coalesce(owed.cents, 0),
      'account ' || ${chart.claimsPayable} || ' has', coalesce(posted.cents, 0)
    FROM owed FULL JOIN posted USING (fund)`,
];
