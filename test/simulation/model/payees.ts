import { addBankingDays, addDays } from './calendar';

/** Shorter than the 15 days of the default, so that a few weeks see ACH payments. */
export const ACCOUNT_WAIT_DAYS = 7;

/** A vendor, with the state of its account. */
export class Payee {
  account = undefined;
  achStatus = 'none';
  confirmation = 'new';
  firstPayment = undefined;

  constructor(readonly name) {}

  enterAccount(number, today) {
    this.removeAccount();
    this.account = { number, enteredOn: today };
    this.achStatus = 'hold';
  }

  removeAccount() {
    this.account = undefined;
    this.achStatus = 'none';
    this.forget(this.firstPayment);
  }

  /** For a payment that was returned or reversed. */
  forget(payment) {
    if (payment !== this.firstPayment) return;
    this.confirmation = 'new';
    this.firstPayment = undefined;
  }

  isApprovable(today) {
    const { enteredOn, prenoteSettlesOn, isPrenoteReturned } = this.account;
    if (!prenoteSettlesOn || isPrenoteReturned) return false;
    return today >= addDays(enteredOn, ACCOUNT_WAIT_DAYS) && today >= addBankingDays(prenoteSettlesOn, 3);
  }

  get takesAch() {
    return this.achStatus === 'approved' && this.confirmation !== 'awaiting';
  }
}
