import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { newModel } from '.';
import { centsOf, convenienceFee, split } from './amounts';
import { addBankingDays, addDays, isBankingDay, settlementDayOf } from './calendar';
import { payableGroups } from './claims';

const fixedThenRest = [{ fixedCents: 500 }, { basisPoints: 10_000 }];
const percentages = (...each) => each.map((basisPoints) => ({ basisPoints }));

function portal() {
  const { moneyIn } = newModel();
  const portions = fixedThenRest.map((portion, i) => ({ ...portion, block: `block ${i}` }));
  const charge = { distributions: [{ from: '2026-07-01', portions }] };
  const pay = (cents, day) =>
    moneyIn.pay({
      division: { methods: ['visa'] },
      method: 'visa',
      paidAt: new Date(`${day}T10:00:00-06:00`),
      lines: [{ charge, quantity: 1, cents }],
    });
  return { moneyIn, charge, pay };
}

describe("the model, on the rules' own examples", () => {
  it('imports nothing from outside its folder', () => {
    const sources = readdirSync(__dirname).filter((name) => !name.endsWith('.spec.ts'));
    const imports = sources.flatMap((name) => readFileSync(join(__dirname, name), 'utf8').match(/from '.*'/g) ?? []);
    expect(imports.length).toBeGreaterThan(0);
    expect(imports.filter((line) => !/^from '\.\/[\w-]+'$/.test(line))).toEqual([]);
  });

  it.each([
    [2000, fixedThenRest, [500, 1500]],
    [300, fixedThenRest, [300, 0]],
    [1001, percentages(5000, 5000), [501, 500]],
    [10, percentages(3333, 3333, 3334), [3, 3, 4]],
  ])('splits %i cents', (cents, portions, shares) => {
    expect(split(cents, 1, portions)).toEqual(shares);
  });

  it('refunds in proportion to what is left', () => {
    const { moneyIn, charge, pay } = portal();
    const payment = pay(2000, '2027-01-04');
    const refund = (cents) =>
      moneyIn.refund(payment, charge, cents, payment.paidAt)?.shares.map((share) => share.cents);
    expect([refund(1001), refund(999), refund(1)]).toEqual([[250, 751], [250, 749], undefined]);
  });

  it('finds the fee on $200.00', () => {
    expect(convenienceFee(20_000, { basisPoints: 220, perTransactionCents: 10, eocFeeCents: 200 })).toBe(665);
  });

  it('carries a net under $10 either way', () => {
    const { moneyIn, pay } = portal();
    const transfersAfter = [600, 399, 1, -999, -1].map((cents, i) => {
      const day = addDays('2027-01-04', i);
      if (cents > 0) pay(cents, day);
      else moneyIn.chargeFee('card', -cents, day);
      moneyIn.close(addDays(day, 1));
      return moneyIn.transfers.map((transfer) => transfer.bankCents);
    });
    expect(transfersAfter).toEqual([[], [], [750], [750], [750, -1250]]);
  });

  it.each([
    ['2027-01-04T17:59:59-06:00', '2027-01-04'],
    ['2027-01-04T18:00:00-06:00', '2027-01-05'],
    ['2027-07-06T23:00:00Z', '2027-07-07'],
  ])('puts %s in %s', (time, day) => {
    expect(settlementDayOf(new Date(time))).toBe(day);
  });

  it.each([
    ['2027-01-14', '2027-01-19'],
    ['2027-07-01', '2027-07-06'],
    ['2027-12-22', '2027-12-24'],
  ])('settles a file of %s on %s', (sent, settles) => {
    expect([isBankingDay(sent), addBankingDays(sent, 2)]).toEqual([true, settles]);
  });

  it.each([
    ['D', [100, 200, 400, 800]],
    ['RD', [500, 1000]],
    ['DT', [300, 1200]],
    ['RF', [1500]],
  ])('combines lines under %s', (pdt, payments) => {
    const lines = [100, 400].flatMap((cents) => {
      const claim = { agency: '848', payee: { name: 'Sample' }, pdt };
      return [1, 2].map((fund) => ({ claim, fund: `${fund}`, cents: cents * fund }));
    });
    expect(payableGroups(lines).map(centsOf)).toEqual(payments);
  });

  it('reverses a payment of 2027-01-19 until the night of 2027-01-25', () => {
    const reverseOn = (day) => newModel().moneyOut.reverse({ settlesOn: '2027-01-19' }, day);
    expect([reverseOn('2027-01-25'), reverseOn('2027-01-26')]).toEqual([true, false]);
  });
});
