import { groupBy, rowsOf, sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { Journal } from '../journal/journal';
import { AccountsService } from '../payees/accounts.service';
import { endRequests } from '../requests/open-requests';
import { LIVE_STATUSES } from '../reversals/reversal.entity';
import type { Disbursement } from './disbursement.entity';

type Rejected = Pick<Disbursement, 'id' | 'number' | 'agency' | 'statusReason'>;

/** On `ach_entries e`: a rejected entry that was to be sent again, and whose payment is in no other file. */
export const AWAITS_RESEND = sql`e.kind = 'payment' AND e.status = 'rejected' AND e.is_replaced
  AND (SELECT status FROM disbursements WHERE id = e.disbursement_id) IN ('issued', 'rejected')
  AND NOT EXISTS (SELECT FROM ach_entries WHERE disbursement_id = e.disbursement_id AND kind = 'payment' AND NOT is_replaced)`;

/** On `disbursements d`: only the calendar made it `paid`, and no reversal rests on that. */
export const IS_ONLY_REDEEMED = sql`d.status = 'paid'
  AND NOT EXISTS (SELECT FROM reversals WHERE disbursement_id = d.id AND status = ANY(${LIVE_STATUSES}))`;

/** Moves sets of ACH payments between `issued` and `rejected`, with their postings. */
@Injectable()
export class AchPayments {
  constructor(
    private readonly journal: Journal,
    private readonly accounts: AccountsService,
  ) {}

  /** Those that are no longer `issued` are passed over. */
  async reject(tx: Tx, rejections: readonly { id: string; reason: string }[]): Promise<void> {
    if (rejections.length === 0) return;
    const rejected = await tx.rows<Rejected>(sql`
      UPDATE disbursements d SET status = 'rejected', status_reason = r.reason, settles_on = NULL
      FROM ${rowsOf(rejections, { id: 'uuid', reason: 'text' })} r WHERE d.id = r.id AND d.status = 'issued'
      RETURNING d.id, d.number, d.agency, d.status_reason`);
    const ids = rejected.map(({ id }) => id);
    await tx.execute(sql`DELETE FROM unsent_payments WHERE disbursement_id = ANY(${ids})`);
    this.journal.postPayments(tx, 'ach_rejected', ids);
    await this.accounts.forgetPayments(tx, ids);
    for (const { id, statusReason } of rejected) {
      tx.audit({
        action: 'reject',
        subjectType: 'disbursement',
        subjectId: id,
        after: { status: 'rejected' },
        reason: statusReason,
      });
    }
    for (const [agency, [first, ...others]] of groupBy(rejected, (payment) => payment.agency)) {
      const what =
        others.length > 0 ? `Payment ${first.number} and ${others.length} more were` : `Payment ${first.number} was`;
      const message = `${what} rejected (${first.statusReason}). Resend, reissue as a warrant, or cancel.`;
      tx.alert({
        code: 'payment_rejected',
        subjectType: 'disbursement',
        subjectId: first.id,
        severity: 'warning',
        agency,
        message,
      });
    }
  }

  /** Makes rejected payments `issued` again. One to a vendor that is `new` becomes its first payment. */
  async restore(tx: Tx, ids: readonly string[], reason: string): Promise<void> {
    if (ids.length === 0) return;
    await tx.execute(sql`UPDATE disbursements SET status = 'issued', status_reason = NULL WHERE id = ANY(${ids})`);
    this.journal.postPayments(tx, 'ach_issued', ids);
    await tx.execute(sql`
      UPDATE payees p SET confirmation = 'awaiting', first_payment_id = d.id
      FROM disbursements d JOIN payee_accounts a ON a.id = d.account_id
      WHERE d.id = ANY(${ids}) AND p.id = d.payee_id AND p.confirmation = 'new' AND a.removed_on IS NULL`);
    await tx.execute(sql`
      UPDATE payees p SET largest_payment_cents = d.cents
      FROM (SELECT payee_id, max(amount_cents) cents FROM disbursements WHERE id = ANY(${ids}) GROUP BY payee_id) d
      WHERE p.id = d.payee_id AND p.largest_payment_cents < d.cents`);
    await endRequests(tx, ids, reason);
    for (const subjectId of ids)
      tx.audit({ action: 'restore', subjectType: 'disbursement', subjectId, after: { status: 'issued' }, reason });
  }

  /** Makes the paid payments of these entries `issued` again, on the bank's word that they never settled. */
  async undoRedemption(tx: Tx, entryIds: readonly string[]): Promise<void> {
    const ids = await tx.column<string>(sql`
      UPDATE disbursements d SET status = 'issued', paid_on = NULL FROM ach_entries e
      WHERE e.id = ANY(${entryIds}) AND e.kind = 'payment' AND d.id = e.disbursement_id AND ${IS_ONLY_REDEEMED} RETURNING d.id`);
    this.journal.postPayments(tx, 'ach_never_settled', ids);
  }

  /** The bank processed these entries after all. Gives those that stand for their payments again, as yet unconfirmed. */
  async callOffResends(tx: Tx, entryIds: readonly string[]): Promise<string[]> {
    if (entryIds.length === 0) return [];
    const entries = await tx.rows<{ id: string; disbursementId: string; accountId: string }>(sql`
      UPDATE ach_entries e SET status = 'unconfirmed', is_replaced = false WHERE id = ANY(${entryIds}) AND ${AWAITS_RESEND}
      RETURNING id, disbursement_id, account_id`);
    const ids = entries.map(({ disbursementId }) => disbursementId);
    await tx.execute(sql`DELETE FROM unsent_payments WHERE disbursement_id = ANY(${ids})`);
    // One that was to go to a changed account is no first payment to it.
    const redirected = await tx.column<string>(sql`
      UPDATE disbursements d SET account_id = e.account_id FROM ${rowsOf(entries, { disbursementId: 'uuid', accountId: 'uuid' })} e
      WHERE d.id = e.disbursement_id AND d.account_id <> e.account_id RETURNING d.id`);
    await this.accounts.forgetPayments(tx, redirected);
    for (const subjectId of ids) tx.audit({ action: 'call_off_resend', subjectType: 'disbursement', subjectId });
    return entries.map(({ id }) => id);
  }

  /** Has issued payments go in the next file, each in a batch like that of its last entry. */
  async queueAgain(tx: Tx, ids: readonly string[]): Promise<void> {
    await tx.execute(
      sql`UPDATE ach_entries SET is_replaced = true WHERE disbursement_id = ANY(${ids}) AND NOT is_replaced`,
    );
    await tx.execute(sql`UPDATE disbursements SET settles_on = NULL WHERE id = ANY(${ids}) AND settles_on IS NOT NULL`);
    await tx.execute(sql`
      INSERT INTO unsent_payments (disbursement_id, sec_code, description, pay_date, is_repeat)
      SELECT payment.id, last.sec_code, last.description,
        (SELECT c.pay_date FROM disbursement_lines l JOIN claims c ON c.id = l.claim_id WHERE l.disbursement_id = payment.id LIMIT 1), true
      FROM unnest(${ids}::uuid[]) payment (id),
        LATERAL (SELECT * FROM (SELECT * FROM ach_entries WHERE disbursement_id = payment.id OFFSET 0) e ORDER BY id DESC LIMIT 1) last`);
  }
}
