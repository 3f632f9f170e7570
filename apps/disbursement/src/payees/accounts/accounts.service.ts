import { sql } from '@fisc/database';
import { requirePassing } from '@fisc/life-cycle';
import type { CorrectedData } from '@fisc/nacha';
import { conflict, malformed } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import { Vault } from '@fisc/vault';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { auditedAccount, PayeeEntry } from '../payee-entry';
import { Payee } from '../payee.entity';
import { payeeAccounts, withItsAccounts } from '../payees.life-cycle';
import type { AccountChange } from '../payees.schemas';
import { lockPayee } from '../payees.service';
import { listSharedAccounts } from '../reviews/shared-accounts';
import { type Account, type PayeeWithAccounts, sealNumber, withOwnAccounts } from './account';
import { accountsProblem, givenAccounts } from './account-checks';
import { isPrenotedBy, prenotes } from './prenotes.life-cycle';
import { hasFailed } from './standing';

const isSameAccount = (a: Account, b: Account) =>
  a.routingNumber === b.routingNumber && a.fingerprint === b.fingerprint && a.type === b.type && a.holder === b.holder;

const prenoteAlert = (payeeId: string) => ({ code: 'prenote_failed', subjectType: 'payee', subjectId: payeeId });

export const hasFailedPrenote = withItsAccounts(({ accounts }) => {
  if (!accounts.some(hasFailed)) throw conflict('wrong_state', 'No prenote of this payee was rejected or returned.');
});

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
    return payeeAccounts.move(tx, payee, 'changeAccount', {
      set: { ...this.entry.newWait(tx, payee.kind), isAccountChanged },
    });
  }

  async removeAll(tx: Tx, id: string, reason: string): Promise<PayeeWithAccounts> {
    const payee = await lockPayee(tx, id);
    await payeeAccounts.check(tx, payee, 'removeAccount');
    await this.replace(tx, payee, []);
    return payeeAccounts.move(tx, payee, 'removeAccount', { reason });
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
    await requirePassing(tx, [payee], hasFailedPrenote);
    await prenotes.moveAll(tx, 'sendAgain', { keys: payee.accounts.map((account) => account.id) });
    tx.audit({ action: 'prenote', subjectType: 'payee', subjectId: id });
    tx.clearAlert(prenoteAlert(id));
    return withOwnAccounts(tx, payee);
  }

  /** A prenote that fails after the approval takes the approval back. */
  async failPrenote(tx: Tx, entryId: string, status: 'rejected' | 'returned', reason: string): Promise<void> {
    const move = status === 'rejected' ? 'reject' : 'return';
    const accounts = await prenotes.lockAll(tx, move, { where: isPrenotedBy(sql`${[entryId]}`) });
    const [{ payeeId } = {}] = await prenotes.moveEach(tx, accounts, move);
    if (!payeeId) return;
    const payee = await payeeAccounts.move(tx, await tx.lock(Payee, payeeId), 'failPrenote', { reason });
    const message = `The prenote of ${payee.name} was ${status}: ${reason}. Correct the account, or send a new prenote.`;
    tx.alert({ ...prenoteAlert(payeeId), severity: 'warning', message });
  }

  /** In place: the account keeps its approval, and needs no new prenote. */
  async correct(tx: Tx, account: Account, values: CorrectedData['values'], reason: string): Promise<void> {
    const next: Account = {
      ...account,
      ...(values.accountNumber && sealNumber(this.vault, values.accountNumber)),
      routingNumber: values.routingNumber ?? account.routingNumber,
      type: values.accountType ?? account.type,
      entryName: values.name ?? account.entryName,
      entryIdentification: values.identificationNumber ?? account.entryIdentification,
    };
    await tx.execute(sql`
      UPDATE payee_accounts SET routing_number = ${next.routingNumber}, sealed_number = ${next.sealedNumber}, masked_number = ${next.maskedNumber},
        fingerprint = ${next.fingerprint}, type = ${next.type}, entry_name = ${next.entryName}, entry_identification = ${next.entryIdentification}
      WHERE id = ${account.id}`);
    tx.audit({
      action: 'correct_account',
      subjectType: 'payee',
      subjectId: account.payeeId,
      before: auditedAccount(account),
      after: auditedAccount(next),
      reason,
    });
    if (values.accountNumber ?? values.routingNumber) await listSharedAccounts(tx, [account.id]);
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
    await prenotes.startAll(tx, 'enter', accounts);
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
