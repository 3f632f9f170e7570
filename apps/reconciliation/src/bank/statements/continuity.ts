import { Calendars, type IsoDate, laterOf } from '@fisc/calendar';
import { sql } from '@fisc/database';
import { DailyJob } from '@fisc/jobs';
import { type Cents, formatDollars } from '@fisc/money';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { counted, lockBooks } from '../../books';
import { Accounts, type BankAccount } from './accounts';
import type { BankLine } from './bank-line';

/** A longer gap gets alerts for its last days only. */
const MOST_MISSING_DAYS = 10;

interface Balances {
  day: IsoDate;
  openingCents: Cents | null;
  closingCents: Cents | null;
  netCents: Cents;
}

const alertOn = (code: string, account: BankAccount, day: IsoDate) => ({
  code,
  subjectType: 'bank_statement',
  subjectId: `${account.id}:${day}`,
});

/** What is wrong with a day's balances, if anything. */
export function balanceFault({ openingCents, closingCents, netCents }: Balances, last?: Balances): string | undefined {
  if (openingCents === null || closingCents === null) return undefined;
  if (typeof last?.closingCents === 'number' && last.closingCents !== openingCents) {
    return `opens with ${formatDollars(openingCents)}, but ${last.day} closed with ${formatDollars(last.closingCents)}`;
  }
  if (openingCents + netCents === closingCents) return undefined;
  return `closes with ${formatDollars(closingCents)}, but its lines lead to ${formatDollars(openingCents + netCents)}`;
}

/** Watches that each account's statements follow one another without a gap, in days and in balances. */
@Injectable()
export class Continuity {
  constructor(
    private readonly accounts: Accounts,
    private readonly calendars: Calendars,
  ) {}

  @DailyJob('watch-statements', { at: (settings) => settings.reconciliation.reviewAt, on: 'banking' })
  async watch(tx: Tx): Promise<void> {
    await lockBooks(tx);
    const accounts = await tx.rows<BankAccount & { lastDay: IsoDate }>(sql`
      SELECT a.*, max(b.day) AS last_day FROM bank_accounts a JOIN final_balances b ON b.account_id = a.id GROUP BY a.id`);
    const firstNotDue = this.calendars.banking.add(this.accounts.lastDayDue(), 1);
    for (const account of accounts) this.tellMissing(tx, account, account.lastDay, firstNotDue);
  }

  /** A day that comes late also settles the question of the one after it. */
  async check(tx: Tx, account: BankAccount, day: IsoDate): Promise<void> {
    const ofAccount = sql`SELECT * FROM final_balances WHERE account_id = ${account.id}`;
    const last = await tx.first<Balances>(sql`${ofAccount} AND day < ${day} ORDER BY day DESC LIMIT 1`);
    const following = await tx.rows<Balances>(sql`${ofAccount} AND day >= ${day} ORDER BY day LIMIT 2`);
    if (following[0]?.day === day) tx.clearAlert(alertOn('statement_missing', account, day));
    if (last) this.tellMissing(tx, account, last.day, day);
    for (const [i, balances] of following.entries()) {
      const fault = balanceFault(balances, following[i - 1] ?? last);
      const alert = alertOn('statement_balance', account, balances.day);
      const message = `The statement of ${account.maskedNumber} for ${balances.day} ${fault}. Ask the bank for what is missing.`;
      if (fault) tx.alert({ ...alert, severity: 'critical', message });
      else tx.clearAlert(alert);
    }
  }

  tellChanged(
    tx: Tx,
    account: BankAccount,
    day: IsoDate,
    bankFileId: string,
    added: number,
    gone: Pick<BankLine, 'isWarrant' | 'customerReference'>[],
  ): void {
    const warrants = gone.filter((line) => line.isWarrant).map((line) => line.customerReference);
    const message =
      `The bank changed its final statement of ${account.maskedNumber} for ${day}: ` +
      `${counted(added, 'line')} added, ${gone.length} taken off.` +
      (warrants.length > 0 ? ` Among them are the warrants ${warrants.slice(0, 20).join(', ')}.` : '');
    tx.alert({
      code: 'statement_changed',
      subjectType: 'bank_file',
      subjectId: bankFileId,
      severity: 'warning',
      message,
    });
  }

  /** Only of the accounts that Fisc moves money on: a bank may leave others out on a quiet day. */
  private tellMissing(tx: Tx, account: BankAccount, after: IsoDate, before: IsoDate): void {
    if (![this.accounts.payments, this.accounts.deposits].includes(account.fingerprint)) return;
    const { banking } = this.calendars;
    const first = laterOf(banking.add(after, 1), banking.add(before, -MOST_MISSING_DAYS));
    for (let day = first; day < before; day = banking.add(day, 1)) {
      const message = `There is no final statement of ${account.maskedNumber} for ${day}. Ask the bank for it.`;
      tx.alert({ ...alertOn('statement_missing', account, day), severity: 'warning', message });
    }
  }
}
