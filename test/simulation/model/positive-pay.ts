import { isStated } from './bank';
import { bankingDayFrom } from './calendar';

function exceptionTo({ warrant, cents, day }) {
  if (!warrant) return 'not_issued';
  if (warrant.status === 'paid') return 'duplicate';
  if (['cancelled', 'stopped'].includes(warrant.status)) return 'voided';
  if (day >= warrant.expiresOn) return 'stale';
  return cents === warrant.cents ? undefined : 'amount_mismatch';
}

/** Paper at the bank. An item is `presented`, then `paid`, or `open` as an exception and then `paid` or `returned`. */
export class PositivePay {
  items = [];

  constructor(
    private readonly bank,
    private readonly moneyOut,
  ) {}

  /** A forgery has no warrant. */
  present({ warrant, number, cents }, today) {
    const item = { warrant, number, cents, day: bankingDayFrom(today), status: 'presented' };
    this.items.push(item);
    this.bank.book(item.day, -cents);
  }

  /** 05:00 on any day. */
  readStatement(today) {
    for (const item of this.items.filter(({ status, day }) => status === 'presented' && isStated(day, today))) {
      item.reason = exceptionTo(item);
      if (item.reason) item.status = 'open';
      else this.pay(item);
    }
    this.issueReissues(today);
  }

  /** Answers whether it may be paid. */
  pay(item) {
    const { warrant } = item;
    if (warrant.reissue || warrant.status === 'paid') return false;
    item.status = 'paid';
    Object.assign(warrant, { status: 'paid', wasVoid: warrant.status !== 'issued', wantsReissue: false });
    return true;
  }

  sendBack(item, today) {
    Object.assign(item, { status: 'returned', returnedOn: today });
    this.bank.book(today, item.cents);
  }

  /** 11:00 on any day. Exceptions open only on banking days. */
  returnUndecided(today) {
    for (const item of this.items.filter(({ status }) => status === 'open')) this.sendBack(item, today);
  }

  askReissue(warrant, today) {
    if (warrant.status === 'issued') warrant.status = 'cancelled';
    warrant.wantsReissue = true;
    this.issueReissues(today);
  }

  /** The items of a warrant whose money no statement has given back. */
  itemsOut(warrant, today) {
    return this.items.filter(
      (item) => item.warrant === warrant && !(item.returnedOn && isStated(item.returnedOn, today)),
    );
  }

  /** `voidReachedBankOn` is a fact from outside: the day on which the void was seen in the bank's folder. */
  private issueReissues(today) {
    for (const warrant of this.moneyOut.payments.filter((each) => each.wantsReissue && each.voidReachedBankOn)) {
      if (!isStated(bankingDayFrom(warrant.voidReachedBankOn), today)) continue;
      if (this.itemsOut(warrant, today).some(({ status }) => status !== 'presented')) continue;
      warrant.wantsReissue = false;
      this.moneyOut.reissue(warrant, today);
    }
  }
}
