import { achReturned, type DataOf } from '@fisc/contracts';
import { insertRows, sql } from '@fisc/database';
import { OnEvent } from '@fisc/messaging';
import { formatDollars } from '@fisc/money';
import { describeReturnCode } from '@fisc/nacha';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import type { AchEntry } from '../ach-files/ach-file.entity';
import { FileDelivery } from '../ach-files/file-delivery';
import { refreshClaimsOf } from '../claims/claim-store';
import { AchPayments } from '../disbursements/ach-payments';
import { Disbursement, type DisbursementStatus, titleOf } from '../disbursements/disbursement.entity';
import { Journal } from '../journal/journal';
import type { JournalEvent } from '../journal/postings';
import type { Account } from '../payees/account';
import { AccountsService } from '../payees/accounts.service';
import { lockPayments } from '../payments-lock';
import { endRequests } from '../requests/open-requests';
import { ReversalOutcomes } from '../reversals/reversal-outcomes';

/** A return shows that the payment settled, so the postings that it overtook are made first. */
const POSTINGS_BY_STATUS: Partial<Record<DisbursementStatus, JournalEvent[]>> = {
  rejected: ['ach_issued', 'ach_paid', 'returned'],
  issued: ['ach_paid', 'returned'],
  paid: ['returned'],
  reversing: ['returned'],
  reversed: ['second_credit'],
};

@Injectable()
export class Returns {
  constructor(
    private readonly delivery: FileDelivery,
    private readonly payments: AchPayments,
    private readonly accounts: AccountsService,
    private readonly reversals: ReversalOutcomes,
    private readonly journal: Journal,
    private readonly settings: Settings,
  ) {}

  @OnEvent(achReturned)
  async take(tx: Tx, { returnId, entryId, code, amountCents, returnedOn }: DataOf<typeof achReturned>): Promise<void> {
    await lockPayments(tx);
    const entry = await tx.one<AchEntry>(sql`SELECT * FROM ach_entries WHERE id = ${entryId}`);
    const [earlier] = await tx.column<string>(sql`SELECT id FROM ach_returns WHERE entry_id = ${entryId}`);
    if (earlier === returnId) return;
    if (earlier) return raiseOddity(tx, entry, `came back a second time (${code}). Only the first return was booked`);
    await this.delivery.noteAnswer(tx, entry.fileId);
    await tx.execute(insertRows('ach_returns', [{ id: returnId, entryId, code, amountCents, returnedOn }]));
    if (entry.status === 'withdrawn')
      return raiseOddity(
        tx,
        entry,
        `came back (${code}), so the bank did process its withdrawn file. Nothing was booked`,
      );

    if (entry.isReplaced) entry.isReplaced = (await this.payments.callOffResends(tx, [entryId])).length === 0;
    const reason = `${code} ${describeReturnCode(code)}`;
    await tx.execute(sql`
      UPDATE ach_entries SET status = 'returned', status_reason = ${reason}, answered_at = coalesce(answered_at, ${tx.now}) WHERE id = ${entryId}`);
    if (amountCents !== entry.amountCents)
      raiseOddity(tx, entry, `came back as ${formatDollars(amountCents)}, and was booked at its own amount`);
    if (entry.kind === 'prenote') return this.accounts.failPrenote(tx, entryId, 'returned', reason);
    if (entry.kind === 'payment') return this.returnPayment(tx, entry, code, reason);
    if (await tx.first(sql`SELECT FROM reversals WHERE entry_id = ${entryId} AND status = 'settled'`))
      return raiseOddity(
        tx,
        entry,
        `came back (${code}) after staff had settled it as a second credit. Nothing was booked`,
      );
    return this.reversals.takeReturn(tx, entryId, reason);
  }

  private async returnPayment(tx: Tx, entry: AchEntry, code: string, reason: string): Promise<void> {
    const payment = await tx.lock(Disbursement, entry.disbursementId as string);
    const finalCodes = this.settings.disbursement.keepAccountReturnCodes;
    const isRemoved = !finalCodes.includes(code) && (await this.removeAccount(tx, payment, entry, reason));
    const postings = !entry.isReplaced && POSTINGS_BY_STATUS[payment.status];
    if (!postings)
      return raiseOddity(
        tx,
        entry,
        `came back (${code}) though the bank had rejected it. The money left and came back, so nothing was booked`,
      );
    const { id, agency, amountCents, payeeName } = payment;

    for (const event of postings) this.journal.postPayments(tx, event, [id]);
    const settled = {
      settlesOn: payment.settlesOn ?? entry.effectiveDate,
      returnedCash: payment.returnedCash ?? 'in_clearing',
    };
    await tx.update(
      payment,
      { status: 'returned', returnCode: code, statusReason: reason, ...settled },
      'return',
      reason,
    );
    await this.reversals.followReturn(tx, payment);
    await endRequests(tx, [id], 'The payment was returned.');
    await this.accounts.forgetPayments(tx, [id]);
    await refreshClaimsOf(tx, id, finalCodes);
    const message = `${titleOf(payment)} of ${formatDollars(amountCents)} to ${payeeName} was returned: ${reason}.${isRemoved ? " The payee's account was removed." : ''}`;
    tx.alert({
      code: 'payment_returned',
      subjectType: 'disbursement',
      subjectId: id,
      severity: 'warning',
      agency,
      message,
    });
  }

  /** Only if it is still the account that was paid: one that was changed or corrected since has not failed. */
  private async removeAccount(tx: Tx, { payeeId }: Disbursement, entry: AchEntry, reason: string): Promise<boolean> {
    const account = await tx.first<Account>(sql`
      SELECT * FROM payee_accounts WHERE payee_id = ${payeeId} AND removed_on IS NULL
        AND routing_number = ${entry.routingNumber} AND fingerprint = ${entry.accountFingerprint}
      ORDER BY id = ${entry.accountId} DESC LIMIT 1`);
    if (account) await this.accounts.remove(tx, account, reason);
    return account !== undefined;
  }
}

function raiseOddity(tx: Tx, { id, kind, traceNumber, amountCents }: AchEntry, text: string): void {
  const message = `The ${kind} of ${formatDollars(amountCents)} with trace number ${traceNumber} ${text}. Call the bank.`;
  tx.alert({ code: 'return_unexpected', subjectType: 'ach_entry', subjectId: id, severity: 'critical', message });
}
