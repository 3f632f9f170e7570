import { type Sql, sql } from '@fisc/database';

// A step is a row of: its time, or else its day; its stage, which orders the steps of one instant; type, id, words, cents.

/** What the bank was told about these warrants, and what was presented for them. */
export const warrantSteps = (disbursementIds: readonly string[]): Sql => sql`
  WITH items AS (
    SELECT i.*, e.id AS exception_id, e.reason, e.status, e.created_at, e.decided_by, e.decided_at, e.decision_reason
    FROM presented_items i LEFT JOIN positive_pay_exceptions e ON e.item_id = i.id
    WHERE i.disbursement_id = ANY(${disbursementIds}))
  SELECT coalesce(o.delivered_at, r.queued_at), NULL::date, array_position(ARRAY['issue', 'void', 'decision'], r.kind) * 10,
    'file', coalesce(o.id, r.id),
    CASE r.kind WHEN 'decision' THEN 'The decision to ' || r.action ELSE 'The ' || r.kind || ' of' END
      || ' warrant ' || r.warrant_number || CASE
      WHEN o.id IS NULL THEN ' waits for the next positive-pay file.'
      WHEN o.status = 'delivered' THEN ' reached the bank in ' || o.name || '.'
      ELSE ' is in ' || o.name || ', which is ' || o.status || '.' END,
    r.amount_cents
  FROM positive_pay_records r LEFT JOIN outbound_files o ON o.id = r.file_id
  WHERE r.subject_id = ANY(${disbursementIds}::uuid[] || ARRAY(SELECT exception_id FROM items))
  UNION ALL
  SELECT step.* FROM items, LATERAL (VALUES
    (NULL::timestamptz, CASE WHEN line_id IS NOT NULL THEN presented_on END, 21, 'bank_line', line_id,
      'The bank paid warrant ' || warrant_number || '.', -amount_cents),
    (created_at, NULL, 22, 'exception', exception_id,
      'Warrant ' || warrant_number || ', presented on ' || presented_on || ', is an exception: ' || replace(reason, '_', ' ') || '.',
      amount_cents),
    (decided_at, NULL, 23, 'decision', exception_id,
      'Warrant ' || warrant_number || ' was ' || status || ' by ' || decided_by || '.' || coalesce(' ' || decision_reason, ''),
      amount_cents),
    (NULL, credited_on, 31, 'bank_line', credit_line_id,
      'The bank gave back the money of warrant ' || warrant_number || '.', amount_cents)) step (time, day)
  WHERE step.time IS NOT NULL OR step.day IS NOT NULL`;
