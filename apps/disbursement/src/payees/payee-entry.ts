import { addDays } from '@fisc/calendar';
import { newId, sql } from '@fisc/database';
import { conflict, Problem } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import { Vault } from '@fisc/vault';
import { Answer, type Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { type Outcome, withoutProblems } from '../outcomes';
import { lockPayments } from '../payments-lock';
import { type Account, type PayeeWithAccounts, sealNumber, withAccounts } from './accounts/account';
import { accountsProblem, type GivenAccount, givenAccounts } from './accounts/account-checks';
import { prenotes } from './accounts/prenotes.life-cycle';
import { payeeKey } from './payee-key';
import { NO_WAIT, type Payee, type PayeeKind, unconfirmed } from './payee.entity';
import { payeeAccounts } from './payees.life-cycle';
import type { NewPayee } from './payees.schemas';
import { listSharedAccounts } from './reviews/shared-accounts';

/** What an older system knew of a payee whose account it had approved. */
export type CarriedOver = Pick<Payee, 'confirmation'>;

/** What the audit log may know of an account. */
export const auditedAccount = ({ routingNumber, maskedNumber, type, holder, fixedCents, authorization }: Account) => ({
  routingNumber,
  maskedNumber,
  type,
  holder,
  fixedCents,
  authorization,
});

/** Enters payees, any number at once. */
@Injectable()
export class PayeeEntry {
  constructor(
    private readonly vault: Vault,
    private readonly settings: Settings,
  ) {}

  /**
   * Gives an outcome for each item, in order. Accounts that are `carriedOver` from an older system need no prenote
   * or wait, but still a second person's approval.
   */
  async enter(
    tx: Tx,
    items: readonly (NewPayee | Problem)[],
    carriedOver?: ReadonlyMap<NewPayee, CarriedOver | undefined>,
  ): Promise<Outcome<PayeeWithAccounts>[]> {
    await lockPayments(tx);
    const known = await this.known(tx, withoutProblems(items));
    const fresh: PayeeWithAccounts[] = [];
    const outcomes = items.map((item) => {
      if (item instanceof Problem) return item;
      const contentHash = this.vault.sign('payee', JSON.stringify(item));
      const first = known.get(payeeKey(item));
      if (first) return first.contentHash === contentHash ? new Answer(200, first) : alreadyEntered(first);
      const problem = accountsProblem(item.kind, item);
      if (problem) return problem;
      const payee = this.draft(tx, item, contentHash, carriedOver?.get(item));
      known.set(payeeKey(item), payee);
      fresh.push(payee);
      return new Answer(201, payee);
    });
    await this.store(tx, fresh);
    return outcomes;
  }

  /** A payee's fields once an account has been entered or changed. */
  newWait(tx: Tx, kind: PayeeKind) {
    const { payeeWaitDays, employeeWaitDays } = this.settings.disbursement;
    return {
      accountEnteredBy: tx.actor.name,
      accountEnteredOn: tx.today,
      waitEndsOn: addDays(tx.today, kind === 'employee' ? employeeWaitDays : payeeWaitDays),
      approvedBy: null,
    };
  }

  draftAccounts(payeeId: string, accounts: readonly GivenAccount[]): Account[] {
    return accounts.map(
      ({ routingNumber, accountNumber, type, holder, fixedCents = null, authorization = null }, i) => ({
        id: newId(),
        payeeId,
        position: i + 1,
        routingNumber,
        ...sealNumber(this.vault, accountNumber),
        type,
        holder,
        fixedCents,
        authorization,
        entryName: null,
        entryIdentification: null,
        prenoteStatus: 'due',
        prenoteEntryId: null,
        prenotePassesOn: null,
      }),
    );
  }

  private async known(tx: Tx, items: readonly NewPayee[]): Promise<Map<string, PayeeWithAccounts>> {
    const payees = await tx.rows<Payee>(
      sql`SELECT * FROM payees WHERE vendor_number = ANY(${items.map((item) => item.vendorNumber)})`,
    );
    return new Map((await withAccounts(tx, payees)).map((payee) => [payeeKey(payee), payee]));
  }

  private draft(tx: Tx, item: NewPayee, contentHash: string, carriedOver?: CarriedOver): PayeeWithAccounts {
    const { vendorNumber, mailCode, name, kind, address = null } = item;
    const id = newId();
    const payee: PayeeWithAccounts = {
      id,
      vendorNumber,
      mailCode,
      name,
      kind,
      address,
      achStatus: 'none',
      ...unconfirmed(kind),
      ...NO_WAIT,
      isAccountChanged: false,
      holdReason: null,
      heldBy: null,
      largestPaymentCents: 0,
      contentHash,
      createdAt: tx.now,
      createdBy: tx.actor.name,
      accounts: this.draftAccounts(id, givenAccounts(kind, item)),
    };
    if (payee.accounts.length === 0) return payee;
    const waiting: PayeeWithAccounts = { ...payee, achStatus: 'hold', ...this.newWait(tx, kind) };
    if (!carriedOver) return waiting;
    return {
      ...waiting,
      waitEndsOn: tx.today,
      confirmation: kind === 'vendor' ? carriedOver.confirmation : null,
      accounts: payee.accounts.map((account) => ({ ...account, prenoteStatus: 'waived' })),
    };
  }

  private async store(tx: Tx, payees: readonly PayeeWithAccounts[]): Promise<void> {
    const accountsOf = new Map(payees.map(({ id, accounts }) => [id, accounts]));
    const all = payees.flatMap((payee) => payee.accounts);
    await payeeAccounts.startAll(
      tx,
      'create',
      payees.map(({ accounts: _, ...payee }) => payee),
      {
        along: async () => {
          await prenotes.startAll(tx, 'enter', all);
          await listSharedAccounts(
            tx,
            all.map((account) => account.id),
          );
        },
        audited: ({ id, vendorNumber, mailCode, name, kind, address }) => ({
          vendorNumber,
          mailCode,
          name,
          kind,
          address,
          accounts: accountsOf.get(id)?.map(auditedAccount),
        }),
        reason: ({ id }) =>
          accountsOf.get(id)?.[0]?.prenoteStatus === 'waived' ? 'Carried over from an older system' : null,
      },
    );
  }
}

const alreadyEntered = (payee: Payee) =>
  conflict(
    'reference_conflict',
    `vendorNumber: payee ${payeeKey(payee)} was already entered with other content. Change it, or use another mail code.`,
    { id: payee.id },
  );
