import { idsOf, type Session, sql } from '@fisc/database';
import type { Exception } from './exception';
import type { ShownException } from './exceptions.schemas';

/** A return that came too late binds nobody: until the money is back, that item has paid the warrant. */
const PAID_DESPITE_RETURN = sql`EXISTS (
  SELECT FROM presented_items twin JOIN positive_pay_exceptions late ON late.item_id = twin.id
  WHERE twin.disbursement_id = w.disbursement_id AND twin.id <> i.id AND twin.amount_cents = w.amount_cents
    AND twin.line_id IS NOT NULL AND twin.credit_line_id IS NULL
    AND late.status = 'returned' AND (late.decision_delivered_on <= late.returnable_until) IS NOT TRUE)`;

/** The register may not have heard of the warrant yet. The number 0 is a bank's way to say that it read none. */
const PAID_UNREGISTERED = sql`i.disbursement_id IS NULL AND i.serial <> '0' AND EXISTS (
  SELECT FROM presented_items twin JOIN positive_pay_exceptions other ON other.item_id = twin.id
  WHERE twin.serial = i.serial AND twin.id <> i.id AND twin.credit_line_id IS NULL AND NOT twin.is_withdrawn
    AND (other.status = 'paid' OR other.status = 'returned' AND twin.amount_cents = i.amount_cents
      AND twin.line_id IS NOT NULL AND (other.decision_delivered_on <= other.returnable_until) IS NOT TRUE))`;

/** The bank took the money, and the statement that should have given it back has come. */
const RETURN_FAILED = sql`e.status = 'returned' AND i.line_id IS NOT NULL AND i.credit_line_id IS NULL
  AND EXISTS (SELECT FROM warrant_statement_days WHERE day >= e.posting_due_on)`;

/** Each exception with its item and its warrant, and whether it can be paid. */
export const EXCEPTIONS = sql`
  SELECT e.*, coalesce(w.number, i.warrant_number) AS warrant_number, i.amount_cents, i.presented_on, i.payee_name,
    i.bank_reason, i.line_id AS bank_line_id, i.disbursement_id, i.credited_on,
    e.status = 'open' OR (${RETURN_FAILED}) AS awaits_decision,
    w.amount_cents AS issued_amount_cents, w.payee_name AS issued_payee_name, w.issued_on, w.void_reason,
    CASE WHEN w.may_reissue OR EXISTS (SELECT FROM warrants WHERE reissue_of = w.disbursement_id) THEN 'reissued'
      WHEN w.cleared_item_id <> i.id OR ${PAID_DESPITE_RETURN} OR ${PAID_UNREGISTERED} THEN 'already_paid' END AS pay_blocked_by
  FROM positive_pay_exceptions e JOIN presented_items i ON i.id = e.item_id
  LEFT JOIN warrants w ON w.disbursement_id = i.disbursement_id`;

export type Standing = ShownException & Pick<Exception, 'itemId'>;

export const standingsOf = (session: Session, exceptions: readonly Pick<Exception, 'id'>[]): Promise<Standing[]> =>
  session.rows(sql`${EXCEPTIONS} WHERE e.id = ANY(${idsOf(exceptions)}) ORDER BY e.id`);
