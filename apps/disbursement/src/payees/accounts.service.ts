import { insertRows, sql } from '@fisc/database';
import { conflict, malformed } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import { Vault } from '@fisc/vault';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { listSharedAccounts } from '../reviews/shared-accounts';
import { type Account, type PayeeWithAccounts, withOwnAccounts } from './account';
import { accountsProblem, givenAccounts } from './account-checks';
import { auditedAccount, PayeeEntry, withoutAccount } from './payee-entry';
import { Payee, unconfirmed } from './payee.entity';
import { lockPayee } from './payees.service';
import type { AccountChange } from './payees.schemas';
import { hasFailed } from './standing';

const isSameAccount = (a: Account, b: Account) =>
  a.routingNumber === b.routingNumber && a.fingerprint === b.fingerprint && a.type === b.type && a.holder === b.holder;

const prenoteAlert = (payeeId: string) => ({ code: 'prenote_failed', subjectType: 'payee', subjectId: payeeId });

/** Changes, removes and prenotes a payee's accounts. */
@Injectable()
export class AccountsService {
  constructor(
    private readonly entry: PayeeEntry,
    private readonly vault: Vault,
    private readonly settings: Settings,
  ) {}

  /** Replaces all of a payee's accounts, and starts the wait, the approval and the confirmation again. */
  async change(tx: Tx, id: string, change: AccountChange): Promise<PayeeWithAccounts> {
    const payee = await lockPayee(tx, id);
    const given = givenAccounts(payee.kind, change);
    if (given.length === 0) throw malformed([{ field: 'bankAccount', message: 'is required' }]);
    const problem = accountsProblem(payee.kind, change);
    if (problem) throw problem;

    const accounts = this.entry.draftAccounts(id, given).map((account) => this.withKnownPrenote(payee, account));
    const isAccountChanged = payee.isAccountChanged || payee.accounts.length > 0;
    await this.replace(tx, payee, accounts);
    await listSharedAccounts(
      tx,
      accounts.map((account) => account.id),
    );
    return tx.update(payee, { ...this.entry.newWait(tx, payee.kind), isAccountChanged }, 'change_account');
  }

  async removeAll(tx: Tx, id: string, reason: string): Promise<PayeeWithAccounts> {
    const payee = await lockPayee(tx, id);
    if (payee.accounts.length === 0) throw conflict('wrong_state', 'This payee has no account.');
    await this.replace(tx, payee, []);
    return tx.update(payee, { ...withoutAccount(payee.kind), isAccountChanged: true }, 'remove_account', reason);
  }

  /** An employee keeps the other accounts, unless this was the one that takes the rest. */
  async remove(tx: Tx, account: Account, reason: string): Promise<void> {
    if (account.fixedCents === null) return void (await this.removeAll(tx, account.payeeId, reason));
    await tx.execute(sql`UPDATE payee_accounts SET removed_on = ${tx.today} WHERE id = ${account.id}`);
    tx.audit({
      action: 'remove_account',
      subjectType: 'payee',
      subjectId: account.payeeId,
      before: auditedAccount(account),
      reason,
    });
  }

  async prenoteAgain(tx: Tx, id: string): Promise<PayeeWithAccounts> {
    const payee = await lockPayee(tx, id);
    const failed = payee.accounts.filter(hasFailed).map((account) => account.id);
    if (failed.length === 0) throw conflict('wrong_state', 'No prenote of this payee was rejected or returned.');
    await tx.execute(sql`
      UPDATE payee_accounts SET prenote_status = 'due', prenote_entry_id = NULL, prenote_passes_on = NULL WHERE id = ANY(${failed})`);
    tx.audit({ action: 'prenote', subjectType: 'payee', subjectId: id });
    tx.clearAlert(prenoteAlert(id));
    return withOwnAccounts(tx, payee);
  }

  /** A prenote that was since replaced says nothing. One that fails after the approval takes the approval back. */
  async failPrenote(tx: Tx, entryId: string, status: 'rejected' | 'returned', reason: string): Promise<void> {
    const [payeeId] = await tx.column<string>(sql`
      UPDATE payee_accounts SET prenote_status = ${status}
      WHERE prenote_entry_id = ${entryId} AND removed_on IS NULL RETURNING payee_id`);
    if (!payeeId) return;
    const payee = await tx.lock(Payee, payeeId);
    await tx.update(payee, { achStatus: 'hold', approvedBy: null }, 'fail_prenote', reason);
    const message = `The prenote of ${payee.name} was ${status}: ${reason}. Correct the account, or send a new prenote.`;
    tx.alert({ ...prenoteAlert(payeeId), severity: 'warning', message });
  }

  /** For payments that were rejected, returned or reversed: they count neither as a first payment nor as the largest. */
  async forgetPayments(tx: Tx, disbursementIds: readonly string[]): Promise<void> {
    const payeeIds = sql`ARRAY(SELECT payee_id FROM disbursements WHERE id = ANY(${disbursementIds}))`;
    const reset = await tx.column<string>(sql`
      UPDATE payees SET confirmation = 'new', first_payment_id = NULL
      WHERE id = ANY(${payeeIds}) AND first_payment_id = ANY(${disbursementIds}) RETURNING id`);
    for (const subjectId of reset) {
      tx.audit({ action: 'reset_confirmation', subjectType: 'payee', subjectId, after: unconfirmed('vendor') });
    }
    await tx.execute(sql`
      UPDATE payees p SET largest_payment_cents = coalesce(
        (SELECT max(amount_cents) FROM disbursements WHERE payee_id = p.id AND status IN ('issued', 'paid')), 0)
      WHERE id = ANY(${payeeIds})`);
  }

  async reveal(tx: Tx, id: string) {
    const payee = await withOwnAccounts(tx, await tx.get(Payee, id));
    tx.audit({ action: 'view_account_number', subjectType: 'payee', subjectId: id });
    return {
      accounts: payee.accounts.map((account) => ({ ...account, accountNumber: this.vault.open(account.sealedNumber) })),
    };
  }

  /** An employee's account that stays through a change of the split needs no second prenote. */
  private withKnownPrenote(payee: PayeeWithAccounts, account: Account): Account {
    if (payee.kind !== 'employee') return account;
    const kept = payee.accounts.find((old) => isSameAccount(old, account) && old.prenoteStatus === 'sent');
    if (kept)
      return {
        ...account,
        prenoteStatus: 'sent',
        prenotePassesOn: kept.prenotePassesOn,
        prenoteEntryId: kept.prenoteEntryId,
      };
    const hasPassed =
      payee.accounts.length > 0 && payee.accounts.every((old) => ['sent', 'waived'].includes(old.prenoteStatus));
    const isWaived = hasPassed && !this.settings.disbursement.prenoteChangedEmployeeAccounts;
    return isWaived ? { ...account, prenoteStatus: 'waived' } : account;
  }

  private async replace(tx: Tx, payee: PayeeWithAccounts, accounts: Account[]): Promise<void> {
    await tx.execute(
      sql`UPDATE payee_accounts SET removed_on = ${tx.today} WHERE payee_id = ${payee.id} AND removed_on IS NULL`,
    );
    await tx.execute(insertRows('payee_accounts', accounts));
    tx.audit({
      action: 'replace_accounts',
      subjectType: 'payee',
      subjectId: payee.id,
      before: { accounts: payee.accounts.map(auditedAccount) },
      after: { accounts: accounts.map(auditedAccount) },
    });
    if (payee.accounts.some(hasFailed)) tx.clearAlert(prenoteAlert(payee.id));
    payee.accounts = accounts;
  }
}
