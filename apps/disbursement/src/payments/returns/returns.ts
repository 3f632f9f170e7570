import { achReturned, type Alert, type DataOf } from '@fisc/contracts';
import { insertRows, sql } from '@fisc/database';
import { OnEvent } from '@fisc/messaging';
import { formatDollars } from '@fisc/money';
import { describeReturnCode } from '@fisc/nacha';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { type Account, AccountsService } from '../../payees';
import { lockPayments } from '../../payments-lock';
import { achEntries } from '../ach-files/ach-entries.life-cycle';
import type { AchEntry } from '../ach-files/ach-file.entity';
import { FileDelivery } from '../ach-files/file-delivery';
import { achPayments } from '../disbursements/ach-payments.life-cycle';
import { Disbursement } from '../disbursements/disbursement.entity';
import { warnOf } from '../disbursements/payment-alerts';
import { callOffResends } from '../disbursements/rejections';
import { failReversal, followReturn } from '../reversals/reversal-outcomes';

@Injectable()
export class Returns {
  constructor(
    private readonly delivery: FileDelivery,
    private readonly accounts: AccountsService,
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

    if (entry.isReplaced) entry.isReplaced = (await callOffResends(tx, [entryId])).length === 0;
    const reason = `${code} ${describeReturnCode(code)}`;
    await achEntries.moveAll(tx, 'return', { keys: [entryId], set: { statusReason: reason } });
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
    return failReversal(tx, entryId, 'return', reason);
  }

  private async returnPayment(tx: Tx, entry: AchEntry, code: string, reason: string): Promise<void> {
    const payment = await tx.lock(Disbursement, entry.disbursementId as string);
    const keepsAccount = tx.settings.disbursement.keepAccountReturnCodes.includes(code);
    const isRemoved = !keepsAccount && (await this.removeAccount(tx, payment, entry, reason));
    const alert = () =>
      oddityOf(
        entry,
        `came back (${code}) though the bank had rejected it. The money left and came back, so nothing was booked`,
      );
    if (entry.isReplaced) return tx.alert(alert());
    const set = { returnCode: code, statusReason: reason, settlesOn: payment.settlesOn ?? entry.effectiveDate };
    const [returned] = await achPayments.moveEach(tx, [payment], 'return', { set, reason, alert });
    if (!returned) return;
    await followReturn(tx, payment);
    const removal = isRemoved ? " The payee's account was removed." : '';
    warnOf(
      tx,
      payment,
      'payment_returned',
      `of ${formatDollars(payment.amountCents)} to ${payment.payeeName} was returned: ${reason}.${removal}`,
    );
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

const raiseOddity = (tx: Tx, entry: AchEntry, text: string): void => tx.alert(oddityOf(entry, text));

function oddityOf({ id, kind, traceNumber, amountCents }: AchEntry, text: string): Alert {
  const message = `The ${kind} of ${formatDollars(amountCents)} with trace number ${traceNumber} ${text}. Call the bank.`;
  return { code: 'return_unexpected', subjectType: 'ach_entry', subjectId: id, severity: 'critical', message };
}
