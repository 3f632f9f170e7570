import type { IsoDate } from '@fisc/calendar';
import { sql } from '@fisc/database';
import { dollars, unequal } from '@fisc/proof';

/** Warrants that the bank could still pay at the end of that day. */
export const outstandingOn = (date: IsoDate) => sql`
  SELECT w.* FROM warrants w LEFT JOIN presented_items i ON i.id = w.cleared_item_id
  WHERE w.issued_on <= ${date} AND CASE
    WHEN i.id IS NOT NULL THEN i.presented_on > ${date}
    ELSE w.voided_on IS NULL OR w.voided_on > ${date} END`;

/** Each issue, void and decision must be in a file that reached the bank, with its own number and amount. */
export const againstFiles = (date: IsoDate, dueIfQueuedBy: Date) => sql`
  SELECT coalesce(s.type, 'positive_pay_record'), coalesce(s.id, r.id)::text,
    'The ' || coalesce(s.kind, r.kind) || ' for warrant ' || coalesce(s.number, r.warrant_number) || CASE
      WHEN s.id IS NULL THEN ' is in positive pay, and not in the register.'
      WHEN r.id IS NULL THEN ' is in no positive-pay file.'
      WHEN r.warrant_number <> s.number THEN ' went to the bank under the number ' || r.warrant_number || '.'
      WHEN r.amount_cents <> s.amount_cents
        THEN ' went to the bank as ' || ${dollars(sql`r.amount_cents`)} || ', not ' || ${dollars(sql`s.amount_cents`)} || '.'
      ELSE ' has not reached the bank.' END,
    coalesce(nullif(abs(r.amount_cents - s.amount_cents), 0), s.amount_cents, r.amount_cents),
    (r.warrant_number, r.amount_cents) IS DISTINCT FROM (s.number, s.amount_cents) OR r.queued_at <= ${dueIfQueuedBy}
  FROM (
    SELECT 'disbursement' AS type, disbursement_id AS id, 'issue' AS kind, number, amount_cents, issued_on AS day FROM warrants
    UNION ALL
    SELECT 'disbursement', disbursement_id, 'void', number, amount_cents, voided_on FROM warrants WHERE voided_on IS NOT NULL
    UNION ALL
    SELECT 'positive_pay_exception', e.id, 'decision', i.warrant_number, i.amount_cents, i.presented_on
    FROM positive_pay_exceptions e JOIN presented_items i ON i.id = e.item_id WHERE e.decided_by <> 'bank') s
  FULL JOIN (
    SELECT r.*, o.status FROM positive_pay_records r LEFT JOIN outbound_files o ON o.id = r.file_id
    WHERE o.status IS DISTINCT FROM 'withdrawn') r ON r.subject_id = s.id AND r.kind = s.kind
  WHERE coalesce(s.day, r.issued_on, r.presented_on) <= ${date}
    AND (r.status IS DISTINCT FROM 'delivered' OR (r.warrant_number, r.amount_cents) IS DISTINCT FROM (s.number, s.amount_cents))`;

/** Each presented item pays its warrant, awaits a decision, or has been decided and posted accordingly. */
const presentedItems = (date: IsoDate) => sql`
  SELECT CASE WHEN exception_id IS NULL THEN 'presented_item' ELSE 'positive_pay_exception' END,
    coalesce(exception_id, id)::text,
    'Warrant ' || warrant_number || ', presented on ' || presented_on || ' for ' || ${dollars(sql`amount_cents`)} || ', ' || CASE finding
      WHEN 'undecided' THEN 'awaits a decision.'
      WHEN 'credit_only' THEN 'was credited back, and no statement shows it paid.'
      WHEN 'not_credited' THEN 'was returned, and no statement gives the money back.'
      WHEN 'not_debited' THEN 'is to be paid, and no statement shows it.'
      WHEN 'not_cleared' THEN 'was paid by the bank, and clears no warrant in the register.'
      ELSE 'was issued for ' || ${dollars(sql`issued_cents`)} || '.' END,
    CASE finding WHEN 'other_amount' THEN abs(amount_cents - issued_cents) ELSE amount_cents END,
    CASE WHEN finding = 'undecided' THEN false
      WHEN finding IN ('not_credited', 'not_debited') THEN credited_on IS NULL
        AND posting_due_on <= ${date} AND EXISTS (SELECT FROM warrant_statement_days WHERE day >= posting_due_on)
      ELSE true END
  FROM (
    SELECT i.*, e.id AS exception_id, e.posting_due_on, w.amount_cents AS issued_cents, CASE
      WHEN i.credited_on <= ${date} THEN CASE WHEN i.line_id IS NULL THEN 'credit_only' END
      WHEN e.status = 'open' THEN 'undecided'
      WHEN e.status = 'returned' OR i.credited_on IS NOT NULL THEN CASE WHEN i.line_id IS NOT NULL THEN 'not_credited' END
      WHEN e.status = 'paid' AND i.line_id IS NULL THEN 'not_debited'
      WHEN e.status = 'paid' AND i.disbursement_id IS NULL THEN NULL
      WHEN w.cleared_item_id IS DISTINCT FROM i.id THEN 'not_cleared'
      WHEN e.id IS NULL AND w.amount_cents <> i.amount_cents THEN 'other_amount' END AS finding
    FROM presented_items i LEFT JOIN positive_pay_exceptions e ON e.item_id = i.id
    LEFT JOIN warrants w ON w.disbursement_id = i.disbursement_id
    WHERE i.presented_on <= ${date} AND NOT i.is_withdrawn) items
  WHERE finding IS NOT NULL`;

const clearedByNothing = (date: IsoDate) => sql`
  SELECT 'disbursement', disbursement_id::text,
    'Warrant ' || number || ' counts as paid, and the bank has reported no such item.', amount_cents, true
  FROM warrants w WHERE issued_on <= ${date} AND cleared_item_id IS NOT NULL
    AND NOT EXISTS (SELECT FROM presented_items WHERE id = w.cleared_item_id)`;

/** What positive pay took from a statement is still there, and the other way round. */
const againstLines = (date: IsoDate) =>
  unequal(sql`
    SELECT 'bank_line', id, 'Warrant ' || coalesce(i.warrant_number, l.customer_reference) || ' is in positive pay with', i.cents,
      'the statement of ' || coalesce(l.day, i.day) || ' has', l.amount_cents
    FROM (
      SELECT line_id AS id, warrant_number, presented_on AS day, -amount_cents AS cents FROM presented_items WHERE line_id IS NOT NULL
      UNION ALL
      SELECT credit_line_id, warrant_number, credited_on, amount_cents FROM presented_items WHERE credit_line_id IS NOT NULL) i
    FULL JOIN (SELECT * FROM bank_lines WHERE is_warrant) l USING (id) WHERE coalesce(l.day, i.day) <= ${date}`);

export const againstBank = (date: IsoDate) => [presentedItems(date), clearedByNothing(date), againstLines(date)];
