import { addDays, Calendars, Clock, type IsoDate } from '@fisc/calendar';
import { Database, type Session, sql } from '@fisc/database';
import { type Cents, negate } from '@fisc/money';
import { againstRule } from '@fisc/problems';
import { Injectable } from '@nestjs/common';
import { Accounts, type BankAccount, totalOf } from '../../bank';
import { joinWholeTables } from '../../books';
import { WarrantRegister } from '../../positive-pay';
import {
  type AccountReconciliation,
  ACTIVITY_NAMES,
  type ActivityKind,
  type BankReconciliation,
} from './monthly.schemas';
import { bankBalances, bookedTotals, outstandingItems, type Position, unbookedLines } from './positions';

type Total = { kind: ActivityKind; amountCents: Cents };
type Balances = { firstCents: Cents; statementDay: IsoDate; bankBalanceCents: Cents };
type Lists = Pick<AccountReconciliation, 'outstanding' | 'unbooked'>;

interface Period {
  first: IsoDate;
  last: IsoDate;
  through: IsoDate;
}

const lastDayOf = (first: IsoDate) => addDays(`${addDays(first, 31).slice(0, 7)}-01`, -1);
const ofKind = (totals: Total[], wanted: string) => totalOf(totals.filter(({ kind }) => kind === wanted));

/** The bank's side comes from its stated balance, and the books' from what Fisc sent, so that the two can disagree. */
@Injectable()
export class MonthlyService {
  constructor(
    private readonly database: Database,
    private readonly accounts: Accounts,
    private readonly warrants: WarrantRegister,
    private readonly clock: Clock,
    private readonly calendars: Calendars,
  ) {}

  reconcile(month: string): Promise<BankReconciliation> {
    const today = this.calendars.zone.dateOf(this.clock.now());
    const first = `${month}-01`;
    if (first > today) throw againstRule('month_in_future', `month: ${month} has not begun. Today is ${today}.`);
    const last = lastDayOf(first);
    const through = last < today ? last : today;
    return this.database.snapshot(async (session) => {
      await joinWholeTables(session);
      const stated = await session.rows<BankAccount>(sql`
        SELECT * FROM bank_accounts a WHERE EXISTS (SELECT FROM final_balances WHERE account_id = a.id AND day <= ${through}) ORDER BY id`);
      const accounts: AccountReconciliation[] = [];
      for (const account of stated) accounts.push(await this.ofAccount(session, account, { first, last, through }));
      return { month, through, accounts };
    });
  }

  private async ofAccount(session: Session, account: BankAccount, period: Period): Promise<AccountReconciliation> {
    const at = { accountId: account.id, date: period.through, expected: this.accounts.expectedItems() };
    const hasWarrants = account.fingerprint === this.accounts.payments;
    const { firstCents, statementDay, bankBalanceCents } = await session.one<Balances>(bankBalances(at));
    const before = await this.booked(session, { ...at, date: addDays(period.first, -1) }, hasWarrants);
    const after = await this.booked(session, at, hasWarrants);
    const { outstanding, unbooked } = await this.listed(session, at, hasWarrants);

    const bookBalanceCents = firstCents + totalOf(after);
    const adjustedBankBalanceCents = bankBalanceCents + totalOf(outstanding);
    const adjustedBookBalanceCents = bookBalanceCents + totalOf(unbooked);
    const differenceCents = adjustedBankBalanceCents - adjustedBookBalanceCents;
    const isComplete = statementDay >= this.calendars.banking.onOrBefore(period.last);
    return {
      accountId: account.id,
      maskedAccount: account.maskedNumber,
      statementDay,
      isReconciled: isComplete && differenceCents === 0 && !unbooked.some(({ isOpen }) => isOpen),
      bankBalanceCents,
      outstanding,
      outstandingCents: totalOf(outstanding),
      adjustedBankBalanceCents,
      openingBookBalanceCents: firstCents + totalOf(before),
      activity: Object.entries(ACTIVITY_NAMES)
        .map(([kind, description]) => ({ kind, description, amountCents: ofKind(after, kind) - ofKind(before, kind) }))
        .filter(({ amountCents }) => amountCents !== 0),
      bookBalanceCents,
      unbooked,
      unbookedCents: totalOf(unbooked),
      adjustedBookBalanceCents,
      differenceCents,
    };
  }

  private async booked(session: Session, at: Position, hasWarrants: boolean): Promise<Total[]> {
    const totals = await session.rows<Total>(bookedTotals(at));
    if (!hasWarrants) return totals;
    const excesses = await this.warrants.uncovered(at.date, session);
    return [
      ...totals,
      { kind: 'warrant', amountCents: negate(await this.warrants.bookedCents(at.date, session)) },
      { kind: 'paid_by_decision', amountCents: negate(totalOf(excesses.filter((item) => item.isAccepted))) },
    ];
  }

  private async listed(session: Session, at: Position, hasWarrants: boolean): Promise<Lists> {
    const outstanding = await session.rows<Lists['outstanding'][number]>(outstandingItems(at));
    const unbooked = await session.rows<Lists['unbooked'][number]>(unbookedLines(at));
    if (!hasWarrants) return { outstanding, unbooked };
    for (const warrant of await this.warrants.outstanding(at.date, session)) {
      const { disbursementId: id, issuedOn: day, number, payeeName, amountCents } = warrant;
      const description = `Warrant ${number} to ${payeeName}`;
      outstanding.push({ kind: 'warrant', id, day, description, amountCents: negate(amountCents) });
    }
    for (const item of await this.warrants.uncovered(at.date, session)) {
      const { id, presentedOn: day, warrantNumber, amountCents, isAccepted, isUndecided: isOpen } = item;
      const description = `Item ${warrantNumber}, ${isOpen ? 'which awaits a decision' : 'to be credited back'}`;
      if (!isAccepted) unbooked.push({ id, day, description, amountCents: negate(amountCents), isOpen });
    }
    return { outstanding, unbooked };
  }
}
