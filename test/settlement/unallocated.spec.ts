import { alertsCleared } from '@fisc/contracts';
import { refusalOf as refusal } from '../support/refusals';
import { at, byFund, linesOf, newReference, openPortal } from './portal-world';

let fisc, world;
beforeAll(async () => {
  ({ fisc, world } = await openPortal({ services: ['settlement', 'spi'] }));
});
afterAll(() => fisc.stop());

const SUSPENSE = '9999';
const reason = 'Agreed with the agency';
const allocate = ({ id }, more = {}) => fisc.bfc.attempt(`/v1/payments/${id}/allocate`, { reason, ...more });
const proposeVoid = ({ id }) => fisc.bfc.attempt(`/v1/payments/${id}/void`, { reason });
const approveVoid = ({ body }, user = fisc.bfc2) => user.attempt(`/v1/payment-voids/${body.id}/approve`);
const closeOn = (day) => fisc.moveTo(at(day, '13:00:00'));

/** The lines of each document of a day's transfer, without the processor's fee. */
async function documented(day) {
  const documents = await world.documentsOf((await world.transfersOf(day))[0]);
  return documents
    .map(({ lines }) => byFund(lines.filter(({ kind }) => kind !== 'transfer_fee')))
    .filter((lines) => lines.length);
}

it.each([
  ['unknown_charge', linesOf([1, 6000], [99, 100]), {}, 'lines[1].chargeId'],
  ['wrong_amount', linesOf([1, 6100]), {}, 'lines[0].amountCents'],
  ['method_not_accepted', linesOf([8, 6100]), { method: 'amex' }, 'method'],
  ['over_ceiling', linesOf([8, 2_500_001]), {}, 'lines'],
  ['unknown_division', linesOf([8, 6100]), { division: 'BAO' }, 'division'],
])(
  'keeps a payment in suspense for %s, until it is known never to have been charged',
  async (code, lines, more, field) => {
    const { status, body } = await fisc.portal.attempt('/v1/payments', world.paymentOf(lines, more));
    expect([status, body.status]).toEqual([202, 'unallocated']);
    expect(body.problems).toMatchObject([{ code, field }]);
    expect((await world.report('receipts-by-fund', '2027-01-04')).rows).toMatchObject([
      { fund: SUSPENSE, netCents: body.totalCents },
    ]);
    const request = await proposeVoid(body);
    expect(refusal(await proposeVoid(body))).toEqual([409, 'void_pending']);
    expect(refusal(await approveVoid(request, fisc.bfc))).toEqual([403, 'second_person_required']);
    await approveVoid(request);
    expect((await world.show(body)).status).toBe('voided');
    expect((await world.report('activity', '2027-01-04')).summary).toMatchObject({ payments: 0, netCents: 0 });
    expect((await world.alertsOn(body.division)).at(-1)).toMatchObject({ code: 'payments_unallocated' });
    expect(await world.alertsOn(body.division, alertsCleared)).not.toEqual([]);
  },
);

it('allocates in an open day, so that suspense never shows', async () => {
  const payment = await world.pay(linesOf([50, 2000]));
  expect(refusal(await allocate(payment))).toEqual([422, 'unknown_charge']);
  expect(refusal(await allocate(payment, { lines: linesOf([7, 1999]) }))).toEqual([422, 'allocation_total']);
  await world.charge('50', '7', 2000);
  const answers = await Promise.all([allocate(payment), allocate(payment)]);
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
  expect(refusal(await proposeVoid(payment))).toEqual([409, 'wrong_state']);
  await closeOn('2027-01-05');
  expect(await documented('2027-01-04')).toEqual([
    [
      ['1001', 500],
      ['1002', 1500],
    ],
  ]);
});

it('allocates by a zero-sum document once its own is made, and leaves what was refunded in suspense', async () => {
  const payment = await world.pay(linesOf([1, 7000]));
  await closeOn('2027-01-06');
  await world.refund(payment, linesOf([1, 1000]));
  expect(refusal(await proposeVoid(payment))).toEqual([409, 'payment_was_charged']);
  expect((await allocate(payment)).body).toMatchObject({ status: 'allocated', totalCents: 7000, refundedCents: 1000 });
  expect(byFund((await world.refund(payment, linesOf([1, 500]))).allocations)).toEqual([['3848', 500]]);
  await closeOn('2027-01-07');
  const [own, adjustment] = await documented('2027-01-05');
  expect(own).toEqual([[SUSPENSE, 7000]]);
  expect(adjustment.sort()).toEqual([
    ['3848', 6000],
    [SUSPENSE, -6000],
  ]);
  expect((await world.report('receipts-by-fund', '2027-01-05', '2027-01-06')).rows).toMatchObject([
    { fund: SUSPENSE, netCents: 0 },
    { fund: '3848', netCents: 5500 },
  ]);
});

it('allocates a carried day within the documents that are yet to come', async () => {
  const payment = await world.pay(linesOf([99, 400]));
  await closeOn('2027-01-08');
  await allocate(payment, { lines: linesOf([1, 400]) });
  await world.pay(linesOf([1, 6000]));
  await closeOn('2027-01-09');
  expect(await documented('2027-01-07')).toEqual([[['3848', 6400]]]);
});

it('gives a payment of a mistyped division to the agency whose charges are named', async () => {
  const payment = await world.pay(linesOf([1, 6000]), { division: 'BAO' });
  await fisc.bfc.post(`/v1/payments/${payment.id}/refunds`, { reference: newReference(), lines: linesOf([1, 100]) });
  expect((await allocate(payment, { division: 'BOA' })).body).toMatchObject({ agency: '848', status: 'allocated' });
  const chargeback = await world.chargeBack(payment, 100, '2027-01-09');
  expect(await world.alertsOn(chargeback.id)).toMatchObject([{ agency: '848' }]);
  expect((await world.report('activity', '2027-01-09', '2027-01-09', '', fisc.agency)).summary.netCents).toBe(5800);
});

it('takes a void of a closed day back in the next open one', async () => {
  await closeOn('2027-01-12');
  const payment = await world.pay(linesOf([99, 3000]));
  await closeOn('2027-01-13');
  const turnedDown = await proposeVoid(payment);
  await fisc.bfc2.post(`/v1/payment-voids/${turnedDown.body.id}/reject`, { reason });
  expect(refusal(await approveVoid(turnedDown))).toEqual([409, 'wrong_state']);
  await approveVoid(await proposeVoid(payment));
  await expect(world.refund(payment, linesOf([99, 1]))).rejects.toThrow('409');
  await closeOn('2027-01-14');
  expect([await documented('2027-01-12'), await documented('2027-01-13')]).toEqual([
    [[[SUSPENSE, 3000]]],
    [[[SUSPENSE, -3000]]],
  ]);
});

it('keeps and flags a chargeback of a voided payment, since the processor has taken the money', async () => {
  const payment = await world.pay(linesOf([99, 4000]));
  await approveVoid(await proposeVoid(payment));
  expect(await world.chargeBack(payment, 4000, '2027-01-14')).toMatchObject({ flagged: true, excessCents: 4000 });
  await closeOn('2027-01-15');
  expect(await world.transfersOf('2027-01-14')).toMatchObject([{ bankAmountCents: -4250 }]);
  expect((await world.report('activity', '2027-01-14')).summary.netCents).toBe(-4000);
});

it('still proves every day', async () => {
  const { checks } = await fisc.auditor.get('/v1/ops/spi/proof?date=2027-01-14');
  expect([...(await world.proof('2027-01-14')), ...checks].flatMap(({ items }) => items)).toEqual([]);
});
