import { Bank } from './bank';
import { MoneyIn } from './money-in';
import { MoneyOut } from './money-out';
import { PositivePay } from './positive-pay';

/** The business rules once more, in memory and without events. Nothing in this folder imports from outside it. */
export function newModel() {
  const bank = new Bank();
  const moneyOut = new MoneyOut(bank);
  return { bank, moneyIn: new MoneyIn(bank), moneyOut, positivePay: new PositivePay(bank, moneyOut) };
}
