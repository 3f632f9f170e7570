import { refusalOf as refusal } from '../support/refusals';
import { at, linesOf, openPortal } from './portal-world';

let fisc, world, old, refundedSince, unallocated, recent;

/** It is fiscal year 2027, so 2023 to 2026 must be kept. Before the first close, every past day is still open. */
beforeAll(async () => {
  ({ fisc, world } = await openPortal());
  await world.distribute('9', [{ fund: '3848', percent: '100' }], { effectiveFrom: '2020-07-01' });
  await world.charge('9', '9', 6000, { effectiveFrom: '2020-07-01' });
  const payOn = (paidAt, chargeId = 9) => world.pay(linesOf([chargeId, 6000]), { paidAt, payer: 'Sample Payer' });
  old = await payOn('2022-06-30T17:59:59-05:00');
  recent = await payOn('2022-06-30T18:00:00-05:00');
  refundedSince = await payOn(at('2022-02-01'));
  unallocated = await payOn(at('2022-02-01'), 99);
  await world.chargeBack(old, 1000, '2022-06-30');
  await world.chargeFee(100, '2022-02-01');
  await world.refund(refundedSince, linesOf([9, 500]));
});
afterAll(() => fisc.stop());

const act = (year, verb, user = fisc.bfc2) =>
  user.attempt(`/v1/fiscal-years/${year}/${verb}`, { reason: 'Audit letter' });
const statusOf = async ({ id }) => (await fisc.bfc.request('GET', `/v1/payments/${id}`)).status;

it('keeps a year until it is audited and closed, and needs a second person', async () => {
  expect(refusal(await act(2022, 'purge'))).toEqual([422, 'year_not_audited']);
  expect((await act(2022, 'mark-audited', fisc.bfc)).body).toMatchObject({ auditedBy: 'bfc', keptUntil: '2026-06-30' });
  expect(refusal(await act(2022, 'mark-audited'))).toEqual([409, 'wrong_state']);
  expect(refusal(await act(2022, 'purge', fisc.bfc))).toEqual([403, 'second_person_required']);
  expect(refusal(await act(2022, 'purge'))).toEqual([409, 'year_not_closed']);
  await fisc.moveTo(at('2027-01-05', '13:00:00'));
});

it('keeps this year and the four before it, audited or not', async () => {
  await act(2023, 'mark-audited', fisc.bfc);
  for (const year of [2023, 2026, 2027, 2200])
    expect(refusal(await act(year, 'purge'))).toEqual([422, 'year_must_be_kept']);
  expect(refusal(await act(2027, 'mark-audited'))).toEqual([422, 'year_not_ended']);
  expect((await act('last', 'purge')).status).toBe(400);
  expect(await statusOf(old)).toBe(200);
});

it('purges an older one, but for what is unsettled or was refunded since, and keeps its totals', async () => {
  const totals = await world.report('receipts-by-fund', '2021-07-01', '2022-06-30');
  expect((await act(2022, 'purge')).body).toMatchObject({ purgedPayments: 1, keptPayments: 2, purgedBy: 'bfc2' });
  expect(await Promise.all([old, recent, refundedSince, unallocated].map(statusOf))).toEqual([404, 200, 200, 200]);
  expect(await world.report('receipts-by-fund', '2021-07-01', '2022-06-30')).toEqual(totals);
  for (const date of ['2022-06-30', '2027-01-05']) {
    expect((await world.proof(date)).map(({ differenceCents }) => differenceCents)).toEqual([0, 0]);
  }
  expect((await fisc.auditor.get('/v1/fiscal-years')).data.map(({ year, purgedBy }) => [year, purgedBy])).toEqual([
    [2022, 'bfc2'],
    [2023, null],
    [2027, null],
  ]);
});

it.each(['activity', 'payment-export', 'default-distributions'])(
  'gives no %s that lacks purged payments',
  async (name) => {
    const from = (day) => fisc.bfc.request('GET', `/v1/settlement-reports/${name}?from=${day}&to=2022-12-31`);
    expect(refusal(await from('2022-06-30'))).toEqual([409, 'year_purged']);
    expect((await from('2022-07-01')).status).toBe(200);
  },
);

it('does not take a purged payment a second time', async () => {
  const again = world.paymentOf(linesOf([9, 6000]), { reference: old.reference, paidAt: old.paidAt });
  expect(refusal(await fisc.portal.attempt('/v1/payments', again))).toEqual([422, 'year_purged']);
});

it('purges a payment once it has been allocated', async () => {
  await fisc.bfc.post(`/v1/payments/${unallocated.id}/allocate`, { reason: 'Found', lines: linesOf([9, 6000]) });
  expect((await act(2022, 'purge')).body).toMatchObject({ purgedPayments: 1, keptPayments: 1 });
});
