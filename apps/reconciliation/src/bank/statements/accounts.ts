import { Calendars, Clock, type IsoDate } from '@fisc/calendar';
import { newId, type Sql, sql } from '@fisc/database';
import { Settings } from '@fisc/settings';
import { maskAccount } from '@fisc/text';
import { Vault } from '@fisc/vault';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';

export interface BankAccount {
  id: string;
  fingerprint: string;
  maskedNumber: string;
}

/** Below this length, a number turns up inside others by chance. */
const SHORTEST_HIDDEN = 6;

/** Masks an account's number wherever it stands in a text. */
export function hideAccount(text: string, accountNumber = ''): string {
  const digits = accountNumber.replace(/^0+/, '');
  return digits.length < SHORTEST_HIDDEN ? text : text.replaceAll(digits, maskAccount(digits));
}

/** Knows which of the bank's accounts takes which money. Tables hold only an account's fingerprint and last digits. */
@Injectable()
export class Accounts {
  /** Fingerprints: of the account that pays, and of the one that the processor's transfers go to. */
  readonly payments: string;
  readonly deposits: string;

  constructor(
    private readonly vault: Vault,
    private readonly clock: Clock,
    private readonly calendars: Calendars,
    private readonly settings: Settings,
  ) {
    const { accountNumber = '' } = settings.bank;
    this.payments = vault.accountFingerprint(accountNumber);
    this.deposits = vault.accountFingerprint(settings.reconciliation.depositAccount ?? accountNumber);
  }

  isIgnored(accountNumber: string): boolean {
    const fingerprint = this.vault.accountFingerprint(accountNumber);
    const { ignoredAccounts = [] } = this.settings.reconciliation;
    return ignoredAccounts.some((ignored) => this.vault.accountFingerprint(ignored) === fingerprint);
  }

  hideOwn(text: string): string {
    return [this.settings.bank.accountNumber, this.settings.reconciliation.depositAccount].reduce(hideAccount, text);
  }

  async open(tx: Tx, accountNumber: string): Promise<BankAccount> {
    const fingerprint = this.vault.accountFingerprint(accountNumber);
    await tx.execute(
      sql`INSERT INTO bank_accounts VALUES (${newId()}, ${fingerprint}, ${maskAccount(accountNumber)}) ON CONFLICT DO NOTHING`,
    );
    return tx.one(sql`SELECT * FROM bank_accounts WHERE fingerprint = ${fingerprint}`);
  }

  /** The last banking day whose statement should be here by now. */
  lastDayDue(): IsoDate {
    const { banking, zone } = this.calendars;
    const now = this.clock.now();
    const today = zone.dateOf(now);
    const isPastReview = banking.isOpen(today) && now >= zone.at(today, this.settings.reconciliation.reviewAt);
    return banking.add(today, isPastReview ? -1 : -2);
  }

  /**
   * Expected items, each with the `account_id` on which it is expected, and `is_due`: the statement that should show
   * it has come, or is late itself.
   */
  expectedItems(): Sql {
    const idOf = (fingerprint: string) => sql`(SELECT id FROM bank_accounts WHERE fingerprint = ${fingerprint})`;
    const lastDayOf = (fingerprint: string) =>
      sql`(SELECT max(day) FROM bank_statements WHERE is_final AND account_id = ${idOf(fingerprint)})`;
    const byKind = (valueOf: (fingerprint: string) => Sql) =>
      sql`CASE kind WHEN 'transfer' THEN ${valueOf(this.deposits)} ELSE ${valueOf(this.payments)} END`;
    return sql`(
      SELECT *, ${byKind(idOf)} AS account_id, expected_on <= greatest(${this.lastDayDue()}::date, ${byKind(lastDayOf)}) AS is_due
      FROM expected_items)`;
  }
}
