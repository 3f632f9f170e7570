import { centsOf } from './amounts';
import { addBankingDays } from './calendar';

const OPENING_CENTS = 1_000_000_000;

/** Whether the statement of a banking day has come by the morning of `today`. */
export const isStated = (day, today) => addBankingDays(day, 1) <= today;

/** What the bank should have been sent, and what should have moved on the state's account. */
export class Bank {
  /** Each has `sentOn`, `effectiveOn`, `kind`, `accountNumber` and `cents`. */
  achEntries = [];
  private readonly postings = [];

  book(day, cents) {
    this.postings.push({ day, cents });
  }

  send(kind, accountNumber, cents, sentOn, effectiveOn) {
    this.achEntries.push({ kind, accountNumber, cents, sentOn, effectiveOn });
    this.book(effectiveOn, kind === 'payment' ? -cents : cents);
  }

  closingBalance(day) {
    return OPENING_CENTS + centsOf(this.postings.filter((posting) => posting.day <= day));
  }
}
