import { Calendars, type IsoDate } from '@fisc/calendar';
import { type Sql, sql } from '@fisc/database';
import { OutboundFile } from '@fisc/file-exchange';
import { formatDollars } from '@fisc/money';
import { conflict } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { refreshClaimsOf } from '../claims/claim-store';
import { Disbursement, titleOf } from '../disbursements/disbursement.entity';
import { Journal } from '../journal/journal';
import { AccountsService } from '../payees/accounts.service';
import { Reversal, type ReversalStatus } from './reversal.entity';

const secondCreditAlert = (disbursementId: string) => ({
  code: 'second_credit',
  subjectType: 'disbursement',
  subjectId: disbursementId,
});

/** What the calendar and the bank make of a reversal. Call it under `lockPayments`. */
@Injectable()
export class ReversalOutcomes {
  constructor(
    private readonly journal: Journal,
    private readonly accounts: AccountsService,
    private readonly calendars: Calendars,
    private readonly settings: Settings,
  ) {}

  async missWindows(tx: Tx, fileOn: IsoDate): Promise<void> {
    for (const reversal of await this.find(tx, sql`status IN ('requested', 'approved') AND last_file_on < ${fileOn}`)) {
      await this.fail(tx, reversal, 'missed', `its last file was that of ${reversal.lastFileOn}`);
    }
  }

  async accept(tx: Tx, entryId: string, settlesOn: IsoDate): Promise<void> {
    const completesOn = this.calendars.banking.add(settlesOn, this.settings.disbursement.reversalWaitDays);
    for (const reversal of await this.find(tx, sql`entry_id = ${entryId}`))
      await tx.update(reversal, { settlesOn, completesOn }, 'accept');
  }

  async reject(tx: Tx, entryId: string, reason: string): Promise<void> {
    for (const reversal of await this.find(tx, sql`entry_id = ${entryId} AND status = 'sent'`))
      await this.fail(tx, reversal, 'rejected', reason);
  }

  /** The payee's bank would not give the money back. What was already booked is undone. */
  async takeReturn(tx: Tx, entryId: string, reason: string): Promise<void> {
    for (const reversal of await this.find(tx, sql`entry_id = ${entryId} AND status IN ('sent', 'completed')`)) {
      const payment = await tx.lock(Disbursement, reversal.disbursementId);
      if (payment.status === 'reversed') {
        if (payment.returnedCash === 'with_agency') this.journal.postPayments(tx, 'cash_from_agency', [payment.id]);
        this.journal.postPayments(tx, 'reversal_returned', [payment.id]);
        await tx.update(payment, { status: 'reversing', returnedCash: null }, 'undo_reversal', reason);
      } else if (reversal.status === 'completed') {
        this.journal.postPayments(tx, 'second_credit_returned', [payment.id]);
        tx.clearAlert(secondCreditAlert(payment.id));
      }
      await this.fail(tx, reversal, 'returned', reason);
      await this.refreshClaims(tx, payment.id);
    }
  }

  /** The payment itself came back. A debit that has not left must not leave. */
  async followReturn(tx: Tx, payment: Disbursement): Promise<void> {
    for (const reversal of await this.find(tx, sql`disbursement_id = ${payment.id}`)) {
      if (reversal.status === 'completed') this.alertOnSecondCredit(tx, payment);
      if (await this.isUnsent(tx, reversal))
        await tx.update(reversal, { status: 'cancelled', statusReason: 'The payment was returned.' }, 'cancel');
    }
  }

  /** Once the payee's bank has had its time to send the debit back. */
  async completeDue(tx: Tx): Promise<void> {
    for (const reversal of await this.find(tx, sql`status = 'sent' AND completes_on <= ${tx.today}`)) {
      const payment = await tx.lock(Disbursement, reversal.disbursementId);
      await tx.update(reversal, { status: 'completed' }, 'complete');
      if (payment.status === 'returned') {
        this.journal.postPayments(tx, 'second_credit', [payment.id]);
        this.alertOnSecondCredit(tx, payment);
        continue;
      }
      this.journal.postPayments(tx, 'reversed', [payment.id]);
      await tx.update(payment, { status: 'reversed', returnedCash: 'in_clearing' }, 'complete_reversal');
      await this.accounts.forgetPayments(tx, [payment.id]);
      await this.refreshClaims(tx, payment.id);
    }
  }

  /** The reversal that brought a returned payment's money in a second time, while that is still in clearing. */
  async secondCreditOf(tx: Tx, payment: Disbursement): Promise<Reversal> {
    const [reversal] = await this.find(tx, sql`disbursement_id = ${payment.id} AND status = 'completed'`);
    if (reversal && payment.status === 'returned') return reversal;
    throw conflict('wrong_state', `${titleOf(payment)} has no second credit in returned item clearing.`);
  }

  /** The bank has given the second amount back, outside any file. */
  async settleSecondCredit(tx: Tx, payment: Disbursement, reason: string): Promise<void> {
    await tx.update(
      await this.secondCreditOf(tx, payment),
      { status: 'settled', statusReason: reason },
      'settle',
      reason,
    );
    this.journal.postPayments(tx, 'second_credit_returned', [payment.id]);
    tx.clearAlert(secondCreditAlert(payment.id));
  }

  /** The file's lock keeps its delivery from passing the last check meanwhile. */
  private async isUnsent(tx: Tx, { status, entryId }: Reversal): Promise<boolean> {
    if (status !== 'in_file') return status === 'requested' || status === 'approved';
    const { fileId } = await tx.one<{ fileId: string }>(sql`SELECT file_id FROM ach_entries WHERE id = ${entryId}`);
    return (await tx.lock(OutboundFile, fileId)).status !== 'sending';
  }

  private async fail(tx: Tx, reversal: Reversal, status: ReversalStatus, reason: string): Promise<void> {
    await tx.update(reversal, { status, statusReason: reason, completesOn: null }, 'fail', reason);
    const payment = await tx.lock(Disbursement, reversal.disbursementId);
    if (payment.status === 'returned') return;
    await tx.update(payment, { status: 'paid' }, 'end_reversal', reason);
    const message = `The reversal of payment ${payment.number} was ${status}: ${reason}. Collect ${formatDollars(payment.amountCents)} from ${payment.payeeName}.`;
    tx.alert({
      code: 'reversal_failed',
      subjectType: 'reversal',
      subjectId: reversal.id,
      severity: 'warning',
      agency: reversal.agency,
      message,
    });
  }

  private alertOnSecondCredit(tx: Tx, payment: Disbursement): void {
    const message = `${titleOf(payment)} was both returned and reversed. The second ${formatDollars(payment.amountCents)} belongs to ${payment.payeeName}, and stays in returned item clearing. Have the bank give it back, and then ask to settle it.`;
    tx.alert({ ...secondCreditAlert(payment.id), severity: 'critical', message });
  }

  private refreshClaims(tx: Tx, disbursementId: string): Promise<void> {
    return refreshClaimsOf(tx, disbursementId, this.settings.disbursement.keepAccountReturnCodes);
  }

  private async find(tx: Tx, condition: Sql): Promise<Reversal[]> {
    const rows = await tx.rows<Reversal>(sql`SELECT * FROM reversals WHERE ${condition} ORDER BY id`);
    return rows.map((row) => Object.assign(new Reversal(), row));
  }
}
