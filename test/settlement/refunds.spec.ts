import { refusalOf as refusal } from '../support/refusals';
import { total } from '../support/sums';
import { byFund, linesOf, newReference, openPortal } from './portal-world';

const TODAY = '2027-06-29';

let fisc, world;
beforeAll(async () => {
  ({ fisc, world } = await openPortal({ now: `${TODAY}T08:00:00-05:00` }));
});
afterAll(() => fisc.stop());

const refund = ({ id }, lines, reference = newReference(), user = fisc.agency) =>
  user.attempt(`/v1/payments/${id}/refunds`, { reference, lines });
const amountsOf = ({ allocations }) => allocations.map(({ amountCents }) => amountCents);
const statusesOf = (answers) => answers.map(({ status }) => status).sort();

describe('a refund', () => {
  it("reverses the payment's own shares in proportion, whatever the tables say now", async () => {
    await world.distribute('9', [
      { fund: '1001', fixedCents: 500 },
      { fund: '1002', percent: '100' },
    ]);
    await world.charge('9', '9', 2000);
    const payment = await world.pay(linesOf([9, 2000]));
    await world.distribute('9', [{ fund: '1003', percent: '100' }]);
    expect(byFund((await world.refund(payment, linesOf([9, 1001]))).allocations)).toEqual([
      ['1001', 250],
      ['1002', 751],
    ]);
    expect(amountsOf(await world.refund(payment, linesOf([9, 999])))).toEqual([250, 749]);
    expect(await world.show(payment)).toMatchObject({ status: 'refunded', refundedCents: 2000 });
    expect(refusal(await refund(payment, linesOf([9, 1])))).toEqual([422, 'refund_exceeds_payment']);
  });

  it('returns the convenience fee only when it names that line', async () => {
    const payment = await world.pay(linesOf([1, 6000], [2, 300]));
    expect(refusal(await refund(payment, linesOf([1, 6300])))).toEqual([422, 'refund_exceeds_payment']);
    expect(refusal(await refund(payment, linesOf([1, 4000], [1, 4000])))).toEqual([422, 'refund_exceeds_payment']);
    expect(refusal(await refund(payment, linesOf([1, 1], [3, 1])))).toEqual([422, 'charge_not_paid']);
    expect(byFund((await world.refund(payment, linesOf([1, 6000]))).allocations)).toEqual([['3848', 6000]]);
    expect((await world.show(payment)).lines).toMatchObject([{ refundableCents: 0 }, { refundableCents: 300 }]);
    expect(byFund((await world.refund(payment, linesOf([2, 300]))).allocations)).toEqual([['3126', 300]]);
  });

  it('is made once for a reference, and only by its own agency', async () => {
    const payment = await world.pay(linesOf([1, 6000]));
    const answers = await Promise.all([1, 2, 3].map(() => refund(payment, linesOf([1, 6000]), 'R-1')));
    expect(statusesOf(answers)).toEqual([200, 200, 201]);
    expect(refusal(await refund(payment, linesOf([1, 5]), 'R-1'))).toEqual([409, 'reference_reused']);
    const parks = await fisc.addUser('parks', ['agency'], ['901']);
    expect((await refund(payment, linesOf([1, 5]), 'R-2', parks)).status).toBe(404);
    expect(await parks.list('/v1/refunds')).toEqual([]);
    expect(await fisc.agency.list(`/v1/refunds?paymentId=${payment.id}`)).toEqual([answers[0].body]);
  });

  it('cannot exceed the payment when ten come at once', async () => {
    const payment = await world.pay(linesOf([1, 6000]));
    const answers = await Promise.all(Array.from({ length: 10 }, () => refund(payment, linesOf([1, 2500]))));
    expect(statusesOf(answers)).toEqual([201, 201, ...Array(8).fill(422)]);
    expect((await world.show(payment)).refundedCents).toBe(5000);
  });
});

describe('a chargeback', () => {
  it('is shared over all lines, and tells the agency once', async () => {
    const payment = await world.pay(linesOf([1, 6000], [2, 300]));
    const body = { reference: 'CB-1', paymentId: payment.id, amountCents: 2100, settlementDay: TODAY };
    const chargeback = await fisc.portal.post('/v1/chargebacks', body);
    expect([amountsOf(chargeback), chargeback.flagged]).toEqual([[2000, 100], false]);
    expect((await fisc.portal.attempt('/v1/chargebacks', body)).status).toBe(200);
    expect(await world.alertsOn(chargeback.id)).toMatchObject([
      {
        code: 'chargeback_received',
        agency: '848',
        email: 'chargebacks@boa.example',
        message: expect.stringContaining(`$21.00 of payment ${payment.reference}`),
      },
    ]);
    expect(refusal(await refund(payment, linesOf([1, 4001])))).toEqual([422, 'refund_exceeds_payment']);
  });

  it('takes more than is left by the original shares, and is flagged', async () => {
    const payment = await world.pay(linesOf([1, 6000], [2, 300]));
    await world.refund(payment, linesOf([1, 6000]));
    const chargeback = await world.chargeBack(payment, 6300, TODAY);
    // The $3.00 that is left, and $60.00 as 60 to 3.
    expect(amountsOf(chargeback)).toEqual([5714, 586]);
    expect(await fisc.bfc.list('/v1/chargebacks?flagged=true')).toMatchObject([
      { id: chargeback.id, excessCents: 6000 },
    ]);
    expect((await world.alertsOn(chargeback.id)).map(({ code }) => code)).toContain('chargeback_exceeds_payment');
    expect((await world.show(payment)).status).toBe('charged_back');
  });

  it('is stored once when its reference comes at once for two payments', async () => {
    const payments = [await world.pay(linesOf([1, 6000])), await world.pay(linesOf([1, 6000]))];
    const body = { reference: 'CB-2', amountCents: 100, settlementDay: TODAY };
    const answers = await Promise.all(
      payments.map(({ id }) => fisc.portal.attempt('/v1/chargebacks', { ...body, paymentId: id })),
    );
    expect(answers.map(refusal).sort()).toEqual([
      [201, undefined],
      [409, 'reference_reused'],
    ]);
  });
});

it('stores a processing fee once, however at once it comes', async () => {
  const fee = { reference: 'FEE-1', stream: 'echeck', settlementDay: TODAY, amountCents: 50 };
  const answers = await Promise.all([1, 2, 3, 4].map(() => fisc.portal.attempt('/v1/processing-fees', fee)));
  expect(statusesOf(answers)).toEqual([200, 200, 200, 201]);
  const other = await fisc.portal.attempt('/v1/processing-fees', { ...fee, amountCents: 51 });
  expect(refusal(other)).toEqual([409, 'reference_reused']);
  expect(total(await fisc.auditor.list('/v1/processing-fees?stream=echeck'))).toBe(50);
});

it('puts refunds and chargebacks in the day and fiscal year in which they happen', async () => {
  await fisc.moveTo('2027-06-30T17:59:59-05:00');
  const payment = await world.pay(linesOf([3, 20000]));
  const [oldYear, newYear] = [
    { settlementDay: '2027-06-30', fiscalYear: 2027 },
    { settlementDay: '2027-07-01', fiscalYear: 2028 },
  ];
  expect(await world.refund(payment, linesOf([3, 1000]))).toMatchObject(oldYear);
  await fisc.moveTo('2027-06-30T18:00:00-05:00');
  expect(await world.refund(payment, linesOf([3, 2000]))).toMatchObject(newYear);
  await fisc.moveTo('2027-07-01T13:00:00-05:00');
  expect(await world.chargeBack(payment, 4000, '2027-06-30')).toMatchObject(newYear);
  await fisc.moveTo('2027-07-02T13:00:00-05:00');
  expect(await fisc.bfc.list('/v1/transfers?stream=card&from=2027-07-02')).toMatchObject([
    { settlementDays: ['2027-06-30'], bankAmountCents: 18750, expectedOn: '2027-07-02' },
    // July 4 is a Sunday, so Monday is closed.
    { settlementDays: ['2027-07-01'], bankAmountCents: -6250, expectedOn: '2027-07-06' },
  ]);
});
