import { type Sql, sql } from '@fisc/database';

// Each step gives: its time, or else its day; its stage, which orders the steps of one instant; type, id, words, cents.

export const claimSteps = (ids: readonly string[]): Sql => sql`
  SELECT step.time, NULL::date, step.stage, 'claim', c.id, 'Claim ' || c.document_number || step.words, c.total_cents
  FROM claims c, LATERAL (VALUES
    (c.created_at, 1, ' to ' || (SELECT name FROM payees WHERE id = c.payee_id) || ' was entered by ' || c.created_by || '.'),
    (c.released_at, 2, ' was released by ' || c.released_by || '.')) step (time, stage, words)
  WHERE c.id = ANY(${ids}) AND step.time IS NOT NULL`;

export const paymentSteps = (ids: readonly string[]): Sql => sql`
  SELECT (SELECT created_at FROM pay_cycles WHERE id = d.cycle_id), d.issued_on, 3, 'disbursement', d.id,
    CASE d.method WHEN 'ach' THEN 'ACH payment ' ELSE 'Warrant ' END || d.number || ' was issued to ' || d.payee_name
      || coalesce(', in place of ' || (SELECT number FROM disbursements WHERE id = d.reissue_of), '') || '.', d.amount_cents
  FROM disbursements d WHERE d.id = ANY(${ids})
  UNION ALL
  SELECT coalesce(o.delivered_at, o.created_at), NULL, 4, 'file', o.id,
    'The ' || e.kind || ' has trace number ' || e.trace_number || ' in ' || o.name || ', which is ' || o.status || '.', e.amount_cents
  FROM ach_entries e JOIN outbound_files o ON o.id = e.file_id WHERE e.disbursement_id = ANY(${ids})
  UNION ALL
  SELECT created_at, NULL, 5, 'reversal', id,
    created_by || ' asked for a reversal (' || replace(reason, '_', ' ') || '). It is ' || replace(status, '_', ' ') || '.', NULL
  FROM reversals WHERE disbursement_id = ANY(${ids})
  UNION ALL
  SELECT created_at, NULL, 5, 'request', id, created_by || ' asked to ' || kind || ' it (' || reason || '). The request is ' || status || '.', NULL
  FROM requests WHERE disbursement_id = ANY(${ids})
  UNION ALL
  SELECT NULL, posted_on, 6, 'journal', id,
    'Booked in fund ' || fund || ' as ' || replace(replace(event, '_', ' '), 'ach ', 'ACH ') || ': debit ' || array_to_string(debits, ' and ')
      || ', credit ' || array_to_string(credits, ' and ') || '.', amount_cents
  FROM journal WHERE disbursement_id = ANY(${ids})`;
