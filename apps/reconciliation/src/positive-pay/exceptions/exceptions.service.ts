import { Database, selectPage, type Session, sql } from '@fisc/database';
import { formatDollars } from '@fisc/money';
import { conflict, notFound } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { queueDecisions } from '../files/records';
import { clearWarrants } from '../register/clearing';
import { lockWarrants, serialOf } from '../register/warrant';
import { Exceptions, paidDifferently } from './exceptions';
import { type ExceptionQuery, exceptionStates, type ShownException } from './exceptions.schemas';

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

const EXCEPTIONS = sql`
  SELECT e.*, coalesce(w.number, i.warrant_number) AS warrant_number, i.amount_cents, i.presented_on, i.payee_name,
    i.bank_reason, i.line_id AS bank_line_id, i.disbursement_id, i.credited_on,
    e.status = 'open' OR (${RETURN_FAILED}) AS awaits_decision,
    w.amount_cents AS issued_amount_cents, w.payee_name AS issued_payee_name, w.issued_on, w.void_reason,
    CASE WHEN w.may_reissue OR EXISTS (SELECT FROM warrants WHERE reissue_of = w.disbursement_id) THEN 'reissued'
      WHEN w.cleared_item_id <> i.id OR ${PAID_DESPITE_RETURN} OR ${PAID_UNREGISTERED} THEN 'already_paid' END AS pay_blocked_by
  FROM positive_pay_exceptions e JOIN presented_items i ON i.id = e.item_id
  LEFT JOIN warrants w ON w.disbursement_id = i.disbursement_id`;

const BLOCKS = { reissued: 'has been replaced by a reissue', already_paid: 'has been paid once already' };

@Injectable()
export class ExceptionsService {
  constructor(
    private readonly database: Database,
    private readonly exceptions: Exceptions,
  ) {}

  list({ status, reason, warrantNumber, disbursementId, from, to, q, ...page }: ExceptionQuery) {
    return selectPage(this.database, page, {
      select: EXCEPTIONS,
      id: 'e.id',
      where: [
        status && sql`e.status = ${status}`,
        reason && sql`e.reason = ${reason}`,
        disbursementId && sql`i.disbursement_id = ${disbursementId}`,
        from && sql`i.presented_on >= ${from}`,
        to && sql`i.presented_on <= ${to}`,
        ...[warrantNumber, q].map((number) => number && sql`i.serial = ${serialOf(number)}`),
      ],
    });
  }

  async get(id: string, session: Session = this.database) {
    const exception = await session.first<ShownException & { itemId: string }>(sql`${EXCEPTIONS} WHERE e.id = ${id}`);
    if (!exception) throw notFound('positive-pay exception', id);
    return exception;
  }

  async decide(tx: Tx, id: string, action: 'pay' | 'return', reason: string | undefined) {
    await lockWarrants(tx);
    const exception = await this.get(id, tx);
    const isReturnGivenUp = action === 'pay' && exception.status === 'returned' && exception.awaitsDecision;
    if (isReturnGivenUp) await this.exceptions.reopen(tx, id);
    else exceptionStates.next(exception.status, action);
    if (action === 'pay') await this.pay(tx, exception);
    await this.exceptions.close(tx, [id], {
      status: action === 'pay' ? 'paid' : 'returned',
      by: tx.actor.name,
      reason,
    });
    await queueDecisions(tx, [id]);
    return this.get(id, tx);
  }

  private async pay(tx: Tx, exception: ShownException & { itemId: string }): Promise<void> {
    const { id, itemId, warrantNumber, amountCents, issuedAmountCents, payBlockedBy } = exception;
    if (payBlockedBy) {
      throw conflict(payBlockedBy, `Warrant ${warrantNumber} ${BLOCKS[payBlockedBy]}. Return this item.`);
    }
    await clearWarrants(tx, [{ ...exception, id: itemId }], true);
    if (amountCents === issuedAmountCents) return;
    const issued =
      issuedAmountCents === null ? 'was never issued' : `was issued for ${formatDollars(issuedAmountCents)}`;
    const advice = 'If the bank misread it, have its statement corrected. Otherwise book the difference in SAAS.';
    tx.alert({
      ...paidDifferently(id),
      severity: 'warning',
      message: `Warrant ${warrantNumber} ${issued}, and is paid with ${formatDollars(amountCents)}. ${advice}`,
    });
  }
}
