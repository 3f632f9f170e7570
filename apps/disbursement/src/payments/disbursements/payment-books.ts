import type { IsoDate } from '@fisc/calendar';
import { binaryArray, sql } from '@fisc/database';
import { type Effect, idsIn } from '@fisc/life-cycle';
import type { Tx } from '@fisc/write-path';
import { claims } from '../../claims';
import { type JournalEvent, postToJournal } from '../../funds';
import { dropPayments, notePayments, type PaymentNews } from '../../payees';
import { WAS_APPROVED } from '../reversals/reversal.entity';
import type { Disbursement } from './disbursement.entity';

/** Journals an event for the lines of these payments, by fund. */
export function postPayments(tx: Tx, event: JournalEvent, ids: readonly string[], on: IsoDate): void {
  const lines = sql`
    SELECT NULL::uuid claim_id, d.id disbursement_id, d.agency, l.*
    FROM disbursements d, LATERAL (
      SELECT fund, sum(amount_cents) cents FROM disbursement_lines WHERE disbursement_id = d.id GROUP BY fund) l
    WHERE d.id = ANY(${binaryArray(ids, 'uuid')}::uuid[])`;
  postToJournal(tx, event, lines, on);
}

/**
 * After payments have changed: their claims are `cancelled`, which frees their invoices, while none of their payments
 * stands or can still be reissued.
 */
export async function refreshClaimsOf(tx: Tx, ids: readonly string[]): Promise<void> {
  const isTheirs = sql`c.id = ANY(ARRAY(SELECT claim_id FROM disbursement_lines WHERE disbursement_id = ANY(${ids})))`;
  const stands = sql`EXISTS (
    SELECT FROM disbursement_lines l JOIN disbursements d ON d.id = l.disbursement_id
    WHERE l.claim_id = c.id AND NOT l.is_replaced AND (
      d.status NOT IN ('cancelled', 'reversed') AND (d.status <> 'returned'
        OR d.return_code <> ALL(${tx.settings.disbursement.keepAccountReturnCodes})
          AND NOT EXISTS (SELECT FROM reversals WHERE disbursement_id = d.id AND ${WAS_APPROVED}))
      OR EXISTS (SELECT FROM requests WHERE disbursement_id = d.id AND status IN ('approved', 'ready')))
    OFFSET 0)`;
  await claims.moveAll(tx, 'cancel', { where: sql`${isTheirs} AND NOT ${stands}` });
  await claims.moveAll(tx, 'reinstate', { where: sql`${isTheirs} AND ${stands}` });
}

export const refreshClaims: Effect<Disbursement> = (tx, moved) => refreshClaimsOf(tx, idsIn(moved));

/** For payments that were rejected, returned or reversed: they count neither as a first payment nor as the largest. */
export async function forgetPayments(tx: Tx, ids: readonly string[]): Promise<void> {
  const largest = await tx.rows<Omit<PaymentNews, 'achId'>>(sql`
    SELECT paid.id, coalesce(
      (SELECT max(amount_cents) FROM disbursements WHERE payee_id = paid.id AND status IN ('issued', 'paid')), 0) largest_cents
    FROM (SELECT DISTINCT payee_id id FROM disbursements WHERE id = ANY(${ids}) AND payee_id IS NOT NULL) paid`);
  await dropPayments(tx, ids, largest);
}

export const forgetInPayees: Effect<Disbursement> = (tx, moved) => forgetPayments(tx, idsIn(moved));

/** A payment that stands again counts again. One to a vendor that is `new` becomes its first. */
export const recallInPayees: Effect<Disbursement> = async (tx, moved) => {
  const news = await tx.rows<PaymentNews>(sql`
    SELECT d.payee_id id, max(d.amount_cents) largest_cents,
      (array_agg(d.id ORDER BY d.id) FILTER (WHERE a.removed_on IS NULL))[1] ach_id
    FROM disbursements d JOIN payee_accounts a ON a.id = d.account_id
    WHERE d.id = ANY(${idsIn(moved)}) GROUP BY d.payee_id`);
  await notePayments(tx, news);
};
