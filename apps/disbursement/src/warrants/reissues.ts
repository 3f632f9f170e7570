import { addDays } from '@fisc/calendar';
import { sql } from '@fisc/database';
import { againstRule, conflict } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { IS_LIVE, lockInvoices } from '../claims/invoices';
import { asWarrant } from '../claims/pdt';
import { Disbursement, titleOf } from '../disbursements/disbursement.entity';
import { PaymentNumbers } from '../disbursements/payment-numbers';
import { Journal } from '../journal/journal';
import { Payee } from '../payees/payee.entity';
import { requireNotOnHold } from '../payees/payees.service';
import { DisbursementRequest } from '../requests/request.entity';
import { ReturnedCash } from '../returns/returned-cash';
import { WAS_APPROVED } from '../reversals/reversal.entity';
import { announceWarrants } from './warrant-events';

/** Replaces a rejected or returned payment, or a void warrant, with a new warrant. */
@Injectable()
export class Reissues {
  constructor(
    private readonly journal: Journal,
    private readonly cash: ReturnedCash,
    private readonly settings: Settings,
  ) {}

  async requireNone(tx: Tx, original: Disbursement): Promise<void> {
    const [number] = await tx.column<string>(sql`SELECT number FROM disbursements WHERE reissue_of = ${original.id}`);
    if (number) throw conflict('already_reissued', `${titleOf(original)} was already reissued, as warrant ${number}.`);
  }

  async check(tx: Tx, original: Disbursement): Promise<void> {
    const { id, payeeId, returnCode } = original;
    const refuse = (why: string) =>
      againstRule('reissue_not_allowed', `${titleOf(original)} cannot be reissued: ${why}.`);
    if (returnCode && this.settings.disbursement.keepAccountReturnCodes.includes(returnCode))
      throw refuse(`it was returned with ${returnCode}`);
    if (await tx.first(sql`SELECT FROM reversals WHERE disbursement_id = ${id} AND ${WAS_APPROVED} LIMIT 1`)) {
      throw refuse('its reversal was approved');
    }
    if (payeeId) requireNotOnHold(await tx.get(Payee, payeeId));

    // A later claim can have its invoice: cancelling freed it, or BFC overrode the check. A payroll run's lines name
    // a case or a run instead, which rightly comes again.
    await lockInvoices(tx);
    const isClaimedAgain = await tx.first(sql`
      SELECT FROM disbursement_lines paid JOIN claim_lines own USING (claim_id, line_number)
      JOIN claim_lines l ON l.invoice_key = own.invoice_key JOIN claims c ON c.id = l.claim_id
      WHERE paid.disbursement_id = ${id} AND c.id > ${id} AND c.run_id IS NULL AND ${IS_LIVE} LIMIT 1`);
    if (isClaimedAgain) throw refuse('one of its invoices is now on another claim');
  }

  /** The warrant takes over the original's claim lines, so they still count as paid once. */
  async issue(tx: Tx, original: Disbursement): Promise<void> {
    const { firstPaymentNumber, warrantLifeDays } = this.settings.disbursement;
    const { agency, payeeId, amountCents, pdt } = original;
    if (original.returnedCash === 'in_clearing') await this.cash.transfer(tx, original);
    const [number] = await new PaymentNumbers(tx, firstPaymentNumber).take(1);
    const warrant = await tx.insert(
      Disbursement,
      {
        number: number as string,
        method: 'warrant',
        status: 'issued',
        agency,
        payeeId,
        amountCents,
        payeeName: payeeId ? (await tx.get(Payee, payeeId)).name : original.payeeName,
        pdt: pdt && asWarrant(pdt),
        issuedOn: tx.today,
        expiresOn: addDays(tx.today, warrantLifeDays),
        reissueOf: original.id,
        ...UNTOUCHED,
      },
      'reissue',
    );
    await tx.execute(sql`UPDATE disbursement_lines SET is_replaced = true WHERE disbursement_id = ${original.id}`);
    await tx.execute(sql`
      INSERT INTO disbursement_lines (disbursement_id, position, claim_id, line_number, fund, amount_cents)
      SELECT ${warrant.id}, position, claim_id, line_number, fund, amount_cents FROM disbursement_lines WHERE disbursement_id = ${original.id}`);
    // A rejection has already made the claim payable again.
    if (original.status !== 'rejected') this.journal.postPayments(tx, 'accrued_for_reissue', [warrant.id]);
    this.journal.postPayments(tx, 'warrant_issued', [warrant.id]);
    announceWarrants(tx, [warrant]);
  }

  /** Those whose originals the bank can no longer pay, unless the payee is on hold. */
  async issueReady(tx: Tx): Promise<void> {
    const ready = await tx.rows<{ id: string; disbursementId: string }>(sql`
      SELECT r.id, r.disbursement_id FROM requests r JOIN disbursements d ON d.id = r.disbursement_id LEFT JOIN payees p ON p.id = d.payee_id
      WHERE r.status = 'ready' AND p.held_by IS NULL ORDER BY r.id`);
    for (const { id, disbursementId } of ready) {
      await this.issue(tx, await tx.lock(Disbursement, disbursementId));
      await tx.update(await tx.lock(DisbursementRequest, id), { status: 'done' }, 'complete');
    }
  }
}

const UNTOUCHED = {
  accountId: null,
  cycleId: null,
  settlesOn: null,
  paidOn: null,
  statusReason: null,
  returnCode: null,
  voidedAs: null,
  returnedCash: null,
};
