import type { IsoDate } from '@fisc/calendar';
import { type Sql, sql } from '@fisc/database';

/** What reconciliation must have too. A warrant that ended today is listed at zero. */
export const handovers = (today: IsoDate, todayStart: Date): Sql => sql`
  SELECT 'ach_file' AS kind, id, name, credit_cents + debit_cents AS amount_cents, sent_on AS day, sent_on >= ${today} AS is_fresh
  FROM ach_files JOIN outbound_files USING (id) WHERE sent_on IS NOT NULL
  UNION ALL
  SELECT 'rejection', e.id, trace_number, amount_cents, sent_on, answered_at >= ${todayStart}
  FROM ach_entries e JOIN ach_files f ON f.id = e.file_id JOIN outbound_files o ON o.id = f.id
  WHERE e.status = 'rejected' AND o.status <> 'withdrawn' AND sent_on IS NOT NULL
  UNION ALL
  SELECT 'return', r.id, trace_number, r.amount_cents, returned_on, false FROM ach_returns r JOIN ach_entries e ON e.id = r.entry_id
  UNION ALL
  SELECT 'outstanding_warrant', id, number, CASE status WHEN 'issued' THEN amount_cents ELSE 0 END, issued_on, j.disbursement_id IS NOT NULL
  FROM disbursements LEFT JOIN (SELECT DISTINCT disbursement_id FROM journal WHERE posted_on >= ${today}) j ON j.disbursement_id = id
  WHERE method = 'warrant' AND (status = 'issued' OR j.disbursement_id IS NOT NULL)`;
