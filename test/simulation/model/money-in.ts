import { centsOf, convenienceFee, shareOut, split, sum } from './amounts';
import { addBankingDays, addDays, dayOf, settlementDayOf } from './calendar';

/** A coding block is its agency, its fund, and its revenue source or object. */
const FEE_REVENUE = '130 3126 43990';
const FEE_EXPENSE = '130 3126 61690';
const SUSPENSE = '130 9999 49999';
const MINIMUM_CENTS = 1000;
const TRANSFER_FEE_CENTS = 250;
const CEILING_CENTS = 2_500_000;

export const leftOf = (shares) => sum(shares.map((share) => share.left));

function takeFrom(shares, cents) {
  const weights = shares.map((share) => share.left);
  return shareOut(cents, weights).map((taken, i) => {
    shares[i].left -= taken;
    return { block: shares[i].block, cents: taken };
  });
}

/** The portal's money, from a payment to its transfer. */
export class MoneyIn {
  payments = [];
  transfers = [];
  /** What is in no transfer yet: open days, and carried ones. */
  private entries = [];
  private closedThrough = '';

  constructor(private readonly bank) {}

  /** A line has a `charge`, a `quantity` and `cents`. */
  pay({ division, method, paidAt, lines }) {
    const stream = method === 'echeck' ? 'echeck' : 'card';
    const isSound =
      division.methods.includes(method) &&
      centsOf(lines) <= CEILING_CENTS &&
      lines.every((line) => !line.charge.isUnknown && line.cents === this.priceOf(line, division, method, lines));
    const payment = { division, paidAt, lines, stream, isAllocated: isSound };
    payment.shares = this.sharesOf(payment);
    payment.receipt = this.enter('receipt', stream, settlementDayOf(paidAt), payment.shares);
    this.payments.push(payment);
    return payment;
  }

  /** Moves a payment of which nothing was taken back out of suspense. */
  allocate(payment) {
    const { receipt } = payment;
    payment.isAllocated = true;
    payment.shares = this.sharesOf(payment);
    const moves = [{ block: SUSPENSE, cents: -centsOf(payment.lines) }, ...payment.shares];
    if (receipt.transfer) receipt.transfer.lines.push(...moves.map((move) => ({ ...move, kind: 'adjustment' })));
    else receipt.shares = payment.shares;
  }

  /** Undefined where more is asked than is left. */
  refund(payment, charge, cents, now) {
    const shares = payment.shares.filter((share) => share.charge === charge);
    if (cents > leftOf(shares)) return undefined;
    return this.enter('refund', payment.stream, settlementDayOf(now), takeFrom(shares, cents));
  }

  chargeBack({ shares, stream }, cents, day) {
    const excessCents = Math.max(0, cents - leftOf(shares));
    const original = shares.map((share) => share.cents);
    const excess = shareOut(excessCents, original).map((part, i) => ({ block: shares[i].block, cents: part }));
    const entry = this.enter('chargeback', stream, day, [...takeFrom(shares, cents - excessCents), ...excess]);
    return { ...entry, excessCents };
  }

  chargeFee(stream, cents, day) {
    return this.enter('processing_fee', stream, day, [{ block: FEE_EXPENSE, cents }]);
  }

  /** 13:00 on any day. */
  close(today) {
    this.closedThrough = addBankingDays(today, -1);
    for (const stream of ['card', 'echeck']) {
      const due = this.entries.filter((entry) => entry.stream === stream && entry.day <= this.closedThrough);
      const lines = due.flatMap(({ kind, shares }) =>
        shares.map(({ block, cents }) => ({ kind, block, cents: kind === 'receipt' ? cents : -cents })),
      );
      const netCents = centsOf(lines);
      if (Math.abs(netCents) < MINIMUM_CENTS) continue;

      lines.push({ kind: 'transfer_fee', block: FEE_EXPENSE, cents: -TRANSFER_FEE_CENTS });
      const days = [...new Set([...due.map((entry) => entry.day), this.closedThrough])].sort();
      const expectedOn = addBankingDays(days.at(-1), 2);
      const transfer = { stream, days, lines, netCents, bankCents: centsOf(lines), expectedOn };
      this.transfers.push(transfer);
      this.bank.book(expectedOn, transfer.bankCents);
      for (const entry of due) entry.transfer = transfer;
      this.entries = this.entries.filter((entry) => !entry.transfer);
    }
  }

  private priceOf({ charge, quantity, cents }, division, method, lines) {
    if (charge.priceCents) return charge.priceCents * quantity;
    if (!charge.isFee) return cents;
    return convenienceFee(centsOf(lines.filter((line) => !line.charge.isFee)), division.feeSchedules[method]);
  }

  private sharesOf({ lines, paidAt, isAllocated }) {
    return lines.flatMap(({ charge, quantity, cents }) => {
      const share = (block, part) => ({ charge, block, cents: part, left: part });
      if (!isAllocated) return share(SUSPENSE, cents);
      if (charge.isFee) return share(FEE_REVENUE, cents);
      const { portions } = charge.distributions.findLast(({ from }) => from <= dayOf(paidAt));
      return split(cents, quantity, portions).map((part, i) => share(portions[i].block, part));
    });
  }

  private enter(kind, stream, statedDay, shares) {
    const day = statedDay > this.closedThrough ? statedDay : addDays(this.closedThrough, 1);
    const entry = { kind, stream, day, shares };
    this.entries.push(entry);
    return entry;
  }
}
