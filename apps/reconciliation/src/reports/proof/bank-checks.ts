import type { IsoDate } from '@fisc/calendar';
import { sql, type Sql } from '@fisc/database';
import { type Check, dollars, unequal } from '@fisc/proof';
import { LINE_NAME } from '../../bank';

export interface ProofDay {
  date: IsoDate;
  today: IsoDate;
  todayStart: Date;
  /** The last banking day whose statement and confirmations should be here by now. */
  lastDayDue: IsoDate;
  /** The expected items, each with `is_due`. */
  expected: Sql;
}

const TRANSFERS = ['transfer'];
const ACH = ['ach_file', 'ach_return'];

/** An item that the bank showed after that day was only on its way, however late it was. */
const awaited = ({ date, expected }: ProofDay, kinds: string[]) => sql`
  SELECT x.kind, subject_id::text,
    description || ', expected on ' || expected_on || CASE
      WHEN m.id IS NOT NULL THEN ', is on the statement of ' || m.bank_date || '.'
      WHEN is_overdue THEN ', is matched to no statement line.' ELSE ', is not due yet.' END,
    amount_cents, is_overdue
  FROM ${expected} x LEFT JOIN bank_matches m ON m.id = x.match_id,
    LATERAL (SELECT m.id IS NULL AND is_due AND expected_on <= ${date}) o (is_overdue)
  WHERE x.kind = ANY(${kinds}) AND booked_on <= ${date} AND (m.id IS NULL OR m.bank_date > ${date})`;

/** A difference for which staff gave a reason is explained. A match of several items goes by its first. */
const matched = ({ date }: ProofDay, kinds: string[]) =>
  unequal(sql`
    SELECT x.kind, x.subject_id, x.description || ' was matched to', x.cents + m.difference_cents, 'its statement lines add up to', l.cents
    FROM bank_matches m JOIN (
      SELECT DISTINCT ON (match_id) match_id, kind, subject_id, description, sum(amount_cents) OVER (PARTITION BY match_id) AS cents
      FROM expected_items WHERE match_id IS NOT NULL ORDER BY match_id, id) x ON x.match_id = m.id
    LEFT JOIN (SELECT match_id, sum(amount_cents) AS cents FROM bank_lines WHERE match_id IS NOT NULL GROUP BY 1) l ON l.match_id = m.id
    WHERE x.kind = ANY(${kinds}) AND m.bank_date <= ${date}`);

const expectedOf = (kind: string) => sql`(
  SELECT subject_id AS id, min(description) AS name, min(booked_on) AS booked_on, sum(amount_cents) AS cents
  FROM expected_items WHERE kind = ${kind} GROUP BY 1)`;

const transfersToDocuments = ({ date, today }: ProofDay): Check => ({
  name: 'transfers_to_documents',
  description: 'Each transfer has CC documents for its bank amount.',
  noun: 'transfers',
  findings: [
    sql`
      SELECT 'transfer', id::text,
        coalesce(name, 'A transfer that is missing') || ' is ' || ${dollars(sql`stated`)} || ', and its CC documents add up to ' || ${dollars(sql`found`)} || '.',
        CASE WHEN is_awaited THEN stated ELSE found - stated END, NOT is_awaited
      FROM transfers t FULL JOIN (
        SELECT transfer_id AS id, sum(total_cents) AS cents, min(created_on) AS created_on FROM cc_documents GROUP BY 1) d USING (id),
        LATERAL (SELECT coalesce(bank_amount_cents, 0), coalesce(d.cents, 0),
          coalesce(made_on, created_on) = ${today} AND (made_on IS NULL OR created_on IS NULL)) n (stated, found, is_awaited)
      WHERE coalesce(made_on, created_on) <= ${date} AND stated <> found`,
  ],
});

const transfersToBank = (day: ProofDay): Check => ({
  name: 'transfers_to_bank',
  description: "Each transfer is on the bank's statement.",
  noun: 'transfers',
  findings: [
    awaited(day, TRANSFERS),
    matched(day, TRANSFERS),
    unequal(sql`
      SELECT 'transfer', id, coalesce(t.name, x.name) || ' is on record for', bank_amount_cents, 'the bank is expected to show', x.cents
      FROM transfers t FULL JOIN ${expectedOf('transfer')} x USING (id) WHERE coalesce(made_on, booked_on) <= ${day.date}`),
  ],
});

/** A file's confirmation is due on the next banking day. A file without any verdict is named, and not its entries. */
const unconfirmed = ({ date, lastDayDue }: ProofDay) => sql`
  WITH files AS MATERIALIZED (
    SELECT id AS file_id, name, sent_on < ${date} AND sent_on <= ${lastDayDue} AS is_late,
      EXISTS (SELECT FROM ach_entries WHERE file_id = f.id AND verdict IS NOT NULL) AS is_answered
    FROM ach_files f WHERE sent_on <= ${date} AND NOT is_withdrawn AND id IN (SELECT file_id FROM ach_entries WHERE verdict IS NULL)),
  open AS (SELECT * FROM ach_entries JOIN files USING (file_id) WHERE verdict IS NULL)
  SELECT 'disbursement', disbursement_id::text,
    'The bank has not confirmed the ' || kind || ' with trace number ' || trace_number || ' in ' || name || '.', amount_cents, is_late
  FROM open WHERE is_answered
  UNION ALL
  SELECT 'ach_file', file_id::text, 'The bank has not confirmed ' || name || '.', sum(amount_cents), is_late
  FROM open WHERE NOT is_answered GROUP BY file_id, name, is_late`;

const achToConfirmations = (day: ProofDay): Check => ({
  name: 'ach_files_to_confirmations',
  description: 'The bank has confirmed each entry that was sent, and all of its answers fit what was sent.',
  noun: 'entries',
  findings: [
    unconfirmed(day),
    unequal(sql`
      SELECT 'ach_file', f.id, name || ' was sent with', credit_cents + debit_cents, 'the entries on record add up to', e.cents
      FROM ach_files f LEFT JOIN (SELECT file_id, sum(amount_cents) AS cents FROM ach_entries GROUP BY 1) e ON e.file_id = f.id
      WHERE sent_on <= ${day.date} AND (missing_parts = '{}' OR sent_on < ${day.today})`),
    sql`
      SELECT 'confirmation', id::text, 'The confirmation of ' || file_name || ' is disputed: ' || disputes[1], disputed_cents, true
      FROM confirmations WHERE status = 'disputed' AND received_on <= ${day.date}`,
    sql`
      SELECT 'ach_return', id::text,
        'The return (' || code || ') of trace number ' || coalesce(original_trace_number, 'unknown') || ' is matched to no entry.', amount_cents, true
      FROM ach_returns WHERE status = 'unmatched' AND received_on <= ${day.date}`,
  ],
});

const SIGNED_ENTRY = sql`CASE e.kind WHEN 'reversal' THEN 1 ELSE -1 END`;

const achToBank = (day: ProofDay): Check => ({
  name: 'ach_files_to_bank',
  description: "Each ACH file, less what was rejected, and each return is on the bank's statement.",
  noun: 'items',
  findings: [
    awaited(day, ACH),
    matched(day, ACH),
    unequal(sql`
      SELECT 'ach_file', id, 'The entries of ' || coalesce(f.name, 'a file that is missing') || ' come to',
        CASE WHEN NOT is_withdrawn THEN e.cents END, 'the bank is expected to show', x.cents
      FROM ach_files f LEFT JOIN (
        SELECT file_id AS id, sum(${SIGNED_ENTRY} * amount_cents) AS cents FROM ach_entries e
        WHERE verdict IS DISTINCT FROM 'rejected' GROUP BY 1) e USING (id)
      FULL JOIN ${expectedOf('ach_file')} x USING (id)
      WHERE coalesce(sent_on, booked_on) <= ${day.date} AND coalesce(missing_parts = '{}', true)`),
    unequal(sql`
      SELECT 'ach_return', id, coalesce(x.name, 'The return of trace number ' || trace_number) || ' is on record for', r.cents,
        'the bank is expected to show', x.cents
      FROM (
        SELECT r.id, received_on, trace_number, -${SIGNED_ENTRY} * r.amount_cents AS cents
        FROM ach_returns r JOIN ach_entries e ON e.id = r.entry_id WHERE r.kind = 'return' AND status = 'matched') r
      FULL JOIN ${expectedOf('ach_return')} x USING (id) WHERE coalesce(received_on, booked_on) <= ${day.date}`),
  ],
});

const bankLines = ({ date }: ProofDay): Check => ({
  name: 'bank_lines',
  description: "Each line of the bank's statements is matched or explained.",
  noun: 'lines',
  findings: [
    sql`
      SELECT 'bank_line', l.id::text,
        ${LINE_NAME} || CASE status WHEN 'open' THEN ' is neither matched nor explained.' ELSE ' awaits the final statement.' END,
        amount_cents, status = 'open'
      FROM bank_lines l JOIN bank_accounts a ON a.id = l.account_id WHERE status IN ('open', 'provisional') AND day <= ${date}`,
    sql`
      SELECT 'bank_line', l.id::text, ${LINE_NAME} || ' counts as matched, and nothing is matched to it.', amount_cents, true
      FROM bank_lines l JOIN bank_accounts a ON a.id = l.account_id
      WHERE status = 'matched' AND day <= ${date} AND match_id IS NOT NULL
        AND NOT EXISTS (SELECT FROM expected_items WHERE match_id = l.match_id)`,
    unequal(sql`
      SELECT 'bank_statement', s.id, 'The statement of ' || masked_number || ' for ' || s.day || ' came with ' || side.name || ' of',
        side.stated, 'its lines add up to', side.found
      FROM bank_statements s JOIN bank_accounts a ON a.id = s.account_id LEFT JOIN (
        SELECT statement_id, sum(greatest(amount_cents, 0)) AS credits, sum(greatest(-amount_cents, 0)) AS debits
        FROM bank_lines WHERE status <> 'withdrawn' GROUP BY 1) l ON l.statement_id = s.id,
        LATERAL (VALUES ('credits', credit_cents, credits), ('debits', debit_cents, debits)) side (name, stated, found)
      WHERE s.day <= ${date}`),
  ],
});

export const BANK_CHECKS = [transfersToDocuments, transfersToBank, achToConfirmations, achToBank, bankLines];
