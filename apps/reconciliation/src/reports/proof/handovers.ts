import type { Handover } from '@fisc/contracts';
import { rowsOf, sql } from '@fisc/database';
import { type Check, dollars } from '@fisc/proof';
import type { ProofDay } from './bank-checks';

const COLUMNS = {
  kind: 'text',
  id: 'uuid',
  name: 'text',
  amountCents: 'bigint',
  day: 'date',
  isFresh: 'boolean',
} as const;

const changedWarrants = (todayStart: Date) => sql`
  SELECT DISTINCT i.disbursement_id FROM presented_items i JOIN (
    SELECT l.id FROM bank_lines l JOIN bank_files f ON f.id = l.bank_file_id WHERE f.applied_at >= ${todayStart} AND is_warrant) l
    ON l.id = coalesce(i.credit_line_id, i.line_id)
  UNION
  SELECT i.disbursement_id FROM presented_items i JOIN positive_pay_exceptions e ON e.item_id = i.id WHERE decided_at >= ${todayStart}`;

const ours = ({ today, todayStart }: ProofDay) => sql`
  SELECT 'transfer' AS kind, id, name, bank_amount_cents AS amount_cents, made_on AS day, false AS is_fresh FROM transfers
  UNION ALL
  SELECT 'ach_file', id, name, credit_cents + debit_cents, sent_on, false FROM ach_files
  UNION ALL
  SELECT 'rejection', e.id, trace_number, amount_cents, sent_on, confirmed_at >= ${todayStart}
  FROM ach_entries e JOIN ach_files f ON f.id = e.file_id WHERE verdict = 'rejected' AND NOT is_withdrawn
  UNION ALL
  SELECT 'return', r.id, trace_number, r.amount_cents, received_on, received_on >= ${today}
  FROM ach_returns r JOIN ach_entries e ON e.id = r.entry_id WHERE r.kind = 'return' AND status = 'matched'
  UNION ALL
  SELECT 'outstanding_warrant', disbursement_id, number, CASE WHEN is_outstanding THEN amount_cents ELSE 0 END, issued_on, is_fresh
  FROM (
    SELECT w.*, cleared_item_id IS NULL AND voided_on IS NULL AS is_outstanding, c.disbursement_id IS NOT NULL AS is_fresh
    FROM warrants w LEFT JOIN (${changedWarrants(todayStart)}) c USING (disbursement_id)) w
  WHERE is_outstanding OR is_fresh`;

/** Each service's books can balance while an event between them is lost or parked. This finds what that left apart. */
export const servicesAgree = (theirs: Handover[], day: ProofDay): Check => ({
  name: 'services_agree',
  description:
    'Reconciliation has the transfers, ACH files, rejections, returns and outstanding warrants that the other services have.',
  noun: 'items',
  findings: [
    sql`
      SELECT k.type, id::text,
        format(k.words, coalesce(t.name, o.name)) || ' at ' || ${dollars(sql`their_cents`)} || ' in ' || k.service
          || ', and at ' || ${dollars(sql`our_cents`)} || ' in reconciliation.',
        our_cents - their_cents, NOT (coalesce(t.is_fresh, false) OR coalesce(o.is_fresh, false))
      FROM ${rowsOf(theirs, COLUMNS)} t FULL JOIN (${ours(day)}) o USING (kind, id) JOIN (VALUES
        ('transfer', 'transfer', 'settlement', '%s stands'),
        ('ach_file', 'ach_file', 'disbursement', 'The ACH file %s stands'),
        ('rejection', 'ach_entry', 'disbursement', 'The rejection of trace number %s stands'),
        ('return', 'ach_return', 'disbursement', 'The return of trace number %s stands'),
        ('outstanding_warrant', 'disbursement', 'disbursement', 'Warrant %s is outstanding')) k (kind, type, service, words) USING (kind),
        LATERAL (SELECT coalesce(t.amount_cents, 0), coalesce(o.amount_cents, 0)) n (their_cents, our_cents)
      WHERE their_cents <> our_cents AND coalesce(t.day, o.day) <= ${day.date}`,
  ],
});
