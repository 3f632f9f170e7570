import { centsOf } from './amounts';
import { addBankingDays, addDays, bankingDayFrom, isBankingDay } from './calendar';
import { methodOf, payableGroups } from './claims';

/** Shorter than the 180 days of the default, so that a few weeks see warrants expire. */
export const WARRANT_LIFE_DAYS = 21;
export const KEEP_ACCOUNT_CODES = ['R06', 'R24'];

/** Claims, the pay cycle, and what becomes of ACH payments. */
export class MoneyOut {
  payees = [];
  /** The lines of released claims that are in no payment. */
  unpaid = [];
  payments = [];

  constructor(private readonly bank) {}

  /** A line has a `fund`, an `invoice` and `cents`. */
  release(claim, lines) {
    this.unpaid.push(...lines.map((line) => ({ ...line, claim })));
  }

  withdraw(claim) {
    this.unpaid = this.unpaid.filter((line) => line.claim !== claim);
  }

  /** 19:00 on any day. Answers the new payments. */
  runCycle(today) {
    if (!isBankingDay(today)) return [];
    const settlesOn = addBankingDays(today, 2);
    for (const { account } of this.payees.filter(({ account }) => account && !account.prenoteSettlesOn)) {
      account.prenoteSettlesOn = settlesOn;
      this.bank.send('prenote', account.number, 0, today, settlesOn);
    }
    for (const { reversal, account, cents } of this.payments.filter((each) => each.reversal?.status === 'approved')) {
      Object.assign(reversal, { status: 'sent', settlesOn: addBankingDays(today, 1) });
      this.bank.send('reversal', account.number, cents, today, reversal.settlesOn);
    }
    return payableGroups(this.unpaid).flatMap((lines) => {
      const { payee, pdt } = lines[0].claim;
      if (methodOf(pdt) === 'ach' && !payee.takesAch) return [];
      this.unpaid = this.unpaid.filter((line) => !lines.includes(line));
      return methodOf(pdt) === 'ach' ? this.issueAch(lines, today, settlesOn) : this.issueWarrant(lines, today);
    });
  }

  /** 06:00 on any day. */
  redeem(today) {
    for (const payment of this.payments) {
      const { method, status, reversal } = payment;
      if (status === 'issued' && method === 'ach' && payment.settlesOn <= today) payment.status = 'paid';
      if (status === 'issued' && method === 'warrant' && payment.expiresOn <= today) payment.status = 'expired';
      if (reversal?.status !== 'sent' || addBankingDays(reversal.settlesOn, 2) > today) continue;
      reversal.status = 'completed';
      if (status === 'returned') continue;
      payment.status = 'reversed';
      payment.payee.forget(payment);
    }
  }

  returnPayment(payment, code, today) {
    const { payee, reversal } = payment;
    const returnedOn = bankingDayFrom(today, payment.settlesOn);
    Object.assign(payment, { status: 'returned', returnCode: code, returnedOn });
    this.bank.book(returnedOn, payment.cents);
    if (reversal?.status === 'approved') reversal.status = 'cancelled';
    payee.forget(payment);
    if (!KEEP_ACCOUNT_CODES.includes(code) && payee.account?.number === payment.paidTo) payee.removeAccount();
  }

  /** Asked and approved before the evening's cycle. Answers whether the debit can still settle in time. */
  reverse(payment, today) {
    if (addBankingDays(bankingDayFrom(today), 1) > addBankingDays(payment.settlesOn, 5)) return false;
    Object.assign(payment, { status: 'reversing', reversal: { status: 'approved' } });
    return true;
  }

  returnReversal(payment, today) {
    payment.reversal.status = 'returned';
    this.bank.book(bankingDayFrom(today, payment.reversal.settlesOn), -payment.cents);
    if (payment.status !== 'returned') Object.assign(payment, { status: 'paid', isCashWithAgency: false });
  }

  /** Answers whether the rules allow it. */
  reissueReturned(payment, today) {
    if (payment.reissue || payment.reversal || KEEP_ACCOUNT_CODES.includes(payment.returnCode)) return false;
    payment.isCashWithAgency = true;
    this.reissue(payment, today);
    return true;
  }

  reissue(original, today) {
    original.reissue = Object.assign(this.issueWarrant(original.lines, today), { original });
  }

  private issueWarrant(lines, today) {
    return this.issue(lines, { method: 'warrant', issuedOn: today, expiresOn: addDays(today, WARRANT_LIFE_DAYS) });
  }

  private issueAch(lines, today, settlesOn) {
    const { payee } = lines[0].claim;
    const { account } = payee;
    const payment = this.issue(lines, { method: 'ach', issuedOn: today, settlesOn, account, paidTo: account.number });
    this.bank.send('payment', account.number, payment.cents, today, settlesOn);
    if (payee.confirmation === 'new') Object.assign(payee, { confirmation: 'awaiting', firstPayment: payment });
    return payment;
  }

  private issue(lines, details) {
    const { payee, agency } = lines[0].claim;
    const payment = { payee, agency, lines, cents: centsOf(lines), status: 'issued', ...details };
    this.payments.push(payment);
    return payment;
  }
}
