import { sql } from '@fisc/database';
import { againstRule } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { paymentBatchOf } from '../ach-files/batches';
import { refreshClaimsOf } from '../claims/claim-store';
import { Journal } from '../journal/journal';
import type { Account, PayeeWithAccounts } from '../payees/account';
import { lockPayee, requireNotOnHold } from '../payees/payees.service';
import { takesAch } from '../payees/standing';
import type { PaymentRequestKind, Subject } from '../requests/request.entity';
import { ReversalOutcomes } from '../reversals/reversal-outcomes';
import { listPayments } from '../reviews/listed-payments';
import { alertOnOpenReviews } from '../reviews/shared-accounts';
import { Reissues } from '../warrants/reissues';
import { WarrantsService } from '../warrants/warrants.service';
import { AchPayments } from './ach-payments';
import { achStates, Disbursement, titleOf, warrantStates } from './disbursement.entity';
import { lockDisbursement } from './lock-disbursement';

/** Resends, reissues, cancels and settles second credits, each of which takes two people. */
@Injectable()
export class PaymentRequests {
  constructor(
    private readonly payments: AchPayments,
    private readonly warrants: WarrantsService,
    private readonly reissues: Reissues,
    private readonly reversals: ReversalOutcomes,
    private readonly journal: Journal,
    private readonly settings: Settings,
  ) {}

  async check(tx: Tx, kind: PaymentRequestKind, id: string): Promise<Subject> {
    const payment = await lockDisbursement(tx, id);
    if (kind === 'settle_second_credit') await this.reversals.secondCreditOf(tx, payment);
    else if (payment.method === 'ach') achStates.next(payment.status, kind);
    else if (kind === 'resend') throw againstRule('not_ach', `${titleOf(payment)} cannot be resent. Reissue it.`);
    else warrantStates.next(payment.status, kind);

    if (kind === 'reissue' || kind === 'cancel') await this.reissues.requireNone(tx, payment);
    if (kind === 'reissue') await this.reissues.check(tx, payment);
    if (kind === 'resend') await this.accountForResend(tx, payment);
    const { agency, amountCents, payeeName } = payment;
    return { disbursementId: id, fileId: null, agency, amountCents, subject: `${titleOf(payment)} to ${payeeName}` };
  }

  async waitsForBank(tx: Tx, kind: PaymentRequestKind, id: string): Promise<boolean> {
    return kind === 'reissue' && (await tx.get(Disbursement, id)).method === 'warrant';
  }

  async carryOut(tx: Tx, kind: PaymentRequestKind, id: string, reason: string): Promise<void> {
    const payment = await lockDisbursement(tx, id);
    if (kind === 'resend') return this.resend(tx, payment, reason);
    if (kind === 'settle_second_credit') return this.reversals.settleSecondCredit(tx, payment, reason);
    if (payment.method === 'warrant') {
      await this.warrants.void(tx, payment, kind, reason);
    } else {
      await (kind === 'reissue'
        ? this.reissues.issue(tx, payment)
        : this.journal.postPayments(tx, 'rejected_payment_cancelled', [id]));
      const statusReason = payment.status === 'rejected' ? reason : undefined;
      await tx.update(payment, { status: achStates.next(payment.status, kind), statusReason }, kind, reason);
    }
    await this.refreshClaims(tx, id);
  }

  refreshClaims(tx: Tx, id: string): Promise<void> {
    return refreshClaimsOf(tx, id, this.settings.disbursement.keepAccountReturnCodes);
  }

  private async resend(tx: Tx, payment: Disbursement, reason: string): Promise<void> {
    const { payee, account } = await this.accountForResend(tx, payment);
    if (account.id !== payment.accountId) await this.listForReview(tx, payment, account);
    await tx.update(payment, { accountId: account.id }, 'resend', reason);
    await this.payments.restore(tx, [payment.id], reason);
    await this.payments.queueAgain(tx, [payment.id]);
    // The account's holder decides the batch, and may have changed with the account.
    const [described = null] = await tx.column<string | null>(sql`
      SELECT c.entry_description FROM disbursement_lines l JOIN claims c ON c.id = l.claim_id WHERE l.disbursement_id = ${payment.id} LIMIT 1`);
    const { secCode, description } = paymentBatchOf(payee.kind, account, described);
    await tx.execute(
      sql`UPDATE unsent_payments SET sec_code = ${secCode}, description = ${description} WHERE disbursement_id = ${payment.id}`,
    );
  }

  private async listForReview(tx: Tx, { id, amountCents }: Disbursement, account: Account): Promise<void> {
    const claimIds = await tx.column<string>(
      sql`SELECT DISTINCT claim_id FROM disbursement_lines WHERE disbursement_id = ${id}`,
    );
    const listed = {
      paymentKey: `${id} ${account.id}`,
      payeeId: account.payeeId,
      claimIds,
      amountCents,
      disbursementId: id,
    };
    await listPayments(tx, [{ ...listed, reasons: ['changed_account'], isWaiting: false }]);
    await alertOnOpenReviews(tx);
  }

  /** Its own account, or after a change the payee's new one, which has then had its prenote and second person. */
  private async accountForResend(
    tx: Tx,
    payment: Disbursement,
  ): Promise<{ payee: PayeeWithAccounts; account: Account }> {
    const payee = await lockPayee(tx, payment.payeeId as string);
    requireNotOnHold(payee);
    const account = payee.accounts.find(({ id }) => id === payment.accountId) ?? payee.accounts.at(-1);
    const advice = 'Wait, or reissue the payment as a warrant.';
    if (!account || !takesAch(payee, tx.today))
      throw againstRule('payee_not_approved', `${payee.name} has no approved account. ${advice}`);
    if (payee.confirmation === 'awaiting')
      throw againstRule(
        'awaiting_confirmation',
        `${payee.name} has not yet confirmed its first ACH payment. ${advice}`,
      );
    if (account.id !== payment.accountId && payment.amountCents >= this.settings.disbursement.reviewWaitCents) {
      throw againstRule(
        'needs_review',
        'A payment of this size to a changed account needs a fraud review. Cancel it, and enter the claim again.',
      );
    }
    return { payee, account };
  }
}
