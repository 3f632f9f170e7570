import { refusalOf as refusal } from '../support/refusals';
import { at, byFund, linesOf, openPortal } from './portal-world';

let fisc, world;
beforeAll(async () => {
  ({ fisc, world } = await openPortal());
});
afterAll(() => fisc.stop());

const effectiveFrom = '2026-07-01';
const line = (more) => ({ fund: '3848', revenueSource: '41415', ...more });
const enterCharge = (more) =>
  fisc.bfc.attempt('/v1/charges', { division: 'BOA', itemType: '1', description: 'Stamp', effectiveFrom, ...more });
const quote = (query, user = fisc.portal) => user.request('GET', `/v1/quotes?${query}`);

describe('a division', () => {
  const division = { code: 'PARKS', agency: '901', name: 'Parks', methods: ['visa'] };

  it('has a ceiling of $25,000 by default, and is entered once', async () => {
    const answers = await Promise.all([1, 2, 3].map(() => fisc.bfc.attempt('/v1/divisions', division)));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 201]);
    expect(answers[0].body).toMatchObject({ ceilingCents: 2_500_000, chargebackEmail: null });
    const other = await fisc.bfc.attempt('/v1/divisions', { ...division, agency: '902' });
    expect(refusal(other)).toEqual([409, 'division_exists']);
  });

  it('takes a larger payment once that is permitted', async () => {
    const pay = async (cents) => (await world.pay(linesOf([8, cents]))).status;
    expect([await pay(2_500_000), await pay(2_500_001)]).toEqual(['allocated', 'unallocated']);
    const [{ id }] = await fisc.agency.list('/v1/divisions');
    const changed = await fisc.bfc.post(`/v1/divisions/${id}/change`, { ceilingCents: 3_000_000, reason: 'Permitted' });
    expect(changed).toMatchObject({ code: 'BOA', name: 'Architecture', chargebackEmail: 'chargebacks@boa.example' });
    expect(await pay(2_500_001)).toBe('allocated');
  });
});

describe('a fund distribution', () => {
  it.each([
    [{ lines: [line({ percent: '60' }), line({ percent: '39.99' })] }, 422, 'total 99.99'],
    [{ lines: [line({ percent: '100', fixedCents: 5 })] }, 400, 'lines[0]'],
    [{ lines: [line({ percent: 100 })] }, 400, 'lines[0].percent'],
    [{ lines: [line({ percent: '1e2' })] }, 400, 'lines[0].percent'],
    [{ lines: [line({ percent: '100', fund: '38/4' })] }, 400, 'lines[0].fund'],
    [{ lines: [] }, 400, 'lines'],
    [{ itemType: '888' }, 422, 'fund 3126'],
    [{ effectiveTo: '2026-06-30' }, 422, 'before the start'],
  ])('is refused with %j', async (more, status, detail) => {
    const row = { agency: '848', itemType: '9', effectiveFrom, lines: [line({ percent: '100' })], ...more };
    const { body } = await fisc.bfc.attempt('/v1/fund-distributions', row);
    expect(body).toMatchObject({ status, detail: expect.stringContaining(detail) });
  });

  it('comes before its charge, unless that is a convenience fee', async () => {
    const row = { agency: '848', itemType: '20', effectiveFrom, lines: [line({ percent: '100' })] };
    const { id } = await fisc.bfc.post('/v1/fund-distributions', row);
    expect(refusal(await enterCharge({ chargeId: '20', itemType: '20' }))).toEqual([422, 'no_distribution']);
    await fisc.bfc2.post(`/v1/fund-distributions/${id}/approve`);
    expect((await enterCharge({ chargeId: '20', itemType: '20' })).status).toBe(201);
    expect((await enterCharge({ chargeId: '21', itemType: '888' })).status).toBe(201);
  });

  it("can be another agency's default, whose use is reported", async () => {
    const codes = { organization: '1100', subOrganization: '02', activity: 'A1', project: 'P7', location: 'L1' };
    await world.distribute('999999999', [{ fund: '3905', percent: '100', ...codes }], { agency: '905' });
    await world.charge('22', '22', 1500, { distributingAgency: '905' });
    const { allocations } = await world.pay(linesOf([22, 1500], [1, 6000]));
    expect(allocations[0]).toEqual({ agency: '905', ...line({ fund: '3905' }), ...codes, amountCents: 1500 });
    expect((await world.report('default-distributions', '2027-01-04')).rows).toMatchObject([
      { division: 'BOA', chargeId: '000000022', lines: 1, amountCents: 1500 },
    ]);
  });

  it('leaves a payment in suspense where it has ended, or has no line for the rest', async () => {
    await world.distribute('23', [{ fund: '3848', fixedCents: 500 }], { effectiveTo: '2027-01-04' });
    await world.charge('23', '23');
    const brokenBy = async (cents, day) => (await world.pay(linesOf([23, cents]), { paidAt: at(day) })).problems;
    expect(await brokenBy(500, '2027-01-04')).toBeUndefined();
    expect(await brokenBy(501, '2027-01-04')).toMatchObject([{ code: 'undistributed_rest' }]);
    expect(await brokenBy(500, '2027-01-05')).toMatchObject([{ code: 'no_distribution' }]);
  });

  it('shows its approver every code that changes', async () => {
    const lines = [line({ subRevenue: '1E', organization: '1200', percent: '100' })];
    const { id } = await fisc.bfc.post('/v1/fund-distributions', {
      agency: '848',
      itemType: '1',
      effectiveFrom,
      lines,
    });
    expect((await fisc.bfc2.list('/v1/table-changes')).find((change) => change.id === id)).toMatchObject({
      description: expect.stringMatching(/100% to fund 3848, revenue 41415-1E, organization 1200$/),
      replaces: expect.stringMatching(/100% to fund 3848, revenue 41415-1E$/),
    });
  });
});

describe('a dated row', () => {
  const statusOf = async (cents, paidAt) => (await world.pay(linesOf([30, cents]), { paidAt })).status;

  it('counts only once a second person has approved it', async () => {
    const { id, ...charge } = (await enterCharge({ chargeId: '30', amountCents: 1000 })).body;
    expect(charge).toMatchObject({ status: 'pending', chargeId: '000000030', distributingAgency: '848' });
    expect(await statusOf(1000, at('2027-01-04'))).toBe('unallocated');
    expect(refusal(await fisc.bfc.attempt(`/v1/charges/${id}/approve`))).toEqual([403, 'second_person_required']);
    await fisc.bfc2.post(`/v1/charges/${id}/approve`);
    expect(await statusOf(1000, at('2027-01-04'))).toBe('allocated');
    expect(refusal(await fisc.bfc2.attempt(`/v1/charges/${id}/approve`))).toEqual([409, 'wrong_state']);
  });

  it("is chosen by the payment's own date in the state's zone, and not by its settlement day", async () => {
    await world.charge('000000030', '1', 1200, { effectiveFrom: '2027-02-01', effectiveTo: '2027-02-28' });
    expect(await statusOf(1000, at('2027-01-31', '23:59:59'))).toBe('allocated');
    expect(await statusOf(1000, at('2027-02-01', '00:00:00'))).toBe('unallocated');
    expect(await statusOf(1200, at('2027-02-28', '23:59:59'))).toBe('allocated');
    expect(await statusOf(1000, at('2027-03-01', '00:00:00'))).toBe('allocated');
    expect(await statusOf(1000, '2026-06-30T23:59:59-05:00')).toBe('unallocated');
  });

  it('is ended by a row with the same first day, and keeps its history', async () => {
    await world.charge('30', '1', 1000, { effectiveTo: '2027-01-31' });
    const { id } = (await enterCharge({ chargeId: '30', amountCents: 1 })).body;
    await fisc.bfc.post(`/v1/charges/${id}/reject`, { reason: 'Mistyped' });
    expect(await statusOf(1000, at('2027-03-01'))).toBe('unallocated');
    expect(await fisc.auditor.list('/v1/charges?chargeId=30')).toMatchObject([
      { amountCents: 1000, effectiveTo: null, status: 'replaced', createdBy: 'bfc', decidedBy: 'bfc2' },
      { amountCents: 1200, status: 'approved' },
      { amountCents: 1000, effectiveTo: '2027-01-31', status: 'approved' },
      { amountCents: 1, status: 'rejected', rejectionReason: 'Mistyped' },
    ]);
    expect(await fisc.portal.list('/v1/charges?chargeId=30&on=2027-02-10')).toMatchObject([{ amountCents: 1200 }]);
    await expect(fisc.query('settlement', 'UPDATE charges SET amount_cents = 7')).rejects.toThrow('never overwritten');
  });

  it('leaves a posted payment as it was', async () => {
    const before = await world.pay(linesOf([7, 2000]));
    await world.distribute('7', [{ fund: '1003', percent: '100' }]);
    expect((await world.show(before)).allocations).toEqual(before.allocations);
    expect(byFund((await world.pay(linesOf([7, 2000]))).allocations)).toEqual([['1003', 2000]]);
  });
});

describe('a quote', () => {
  it.each([
    ['1', 6000, 300],
    ['3', 20000, 700],
    ['000000005', 25000, 700],
    ['1x2,3', 32000, 1300],
    ['1,2', 6000, 300],
    ['8:1234', 1234, 0],
  ])('for %s has the fixed fees, and can be posted as it is', async (items, subtotalCents, feeCents) => {
    const { body } = await quote(`division=BOA&method=visa&items=${items}`);
    const totalCents = subtotalCents + feeCents;
    expect(body).toMatchObject({ subtotalCents, feeCents, totalCents });
    expect(await world.pay(body.lines)).toMatchObject({ status: 'allocated', totalCents });
  });

  it("has the schedule's fee for its method, which a payment must then carry exactly", async () => {
    const terms = { ratePercent: '2.2', perTransactionCents: 10, eocFeeCents: 200 };
    await world.enter('/v1/fee-schedules', { division: 'BOA', method: 'visa', ...terms });
    const query = 'division=BOA&items=8:20000&method=';
    expect(refusal(await quote(`${query}visa`))).toEqual([422, 'no_fee_charge']);
    await world.charge('40', '888');
    const { body } = await quote(`${query}visa`);
    expect(body).toMatchObject({ feeCents: 665, lines: [{ amountCents: 20000 }, { chargeId: '000000040' }] });
    expect((await quote(`${query}echeck`)).body.feeCents).toBe(0);
    expect((await world.pay(body.lines)).allocations[2]).toMatchObject({
      agency: '130',
      fund: '3126',
      amountCents: 665,
    });
    expect((await world.pay(linesOf([8, 20000], [40, 664]))).problems).toMatchObject([{ code: 'wrong_amount' }]);
  });

  it.each([
    ['division=NONE&method=visa&items=1', 422, 'unknown_division'],
    ['division=BOA&method=amex&items=1', 422, 'method_not_accepted'],
    ['division=BOA&method=visa&items=99', 422, 'unknown_charge'],
    ['division=BOA&method=visa&items=1&on=2026-06-30', 422, 'unknown_charge'],
    ['division=BOA&method=visa&items=8', 422, 'amount_required'],
    ['division=BOA&method=visa&items=1:5999', 422, 'wrong_amount'],
    ['division=BOA&method=visa&items=5x1000000', 422, 'over_ceiling'],
    ['division=BOA&method=visa&items=8:3000000', 422, 'over_ceiling'],
    ['division=BOA&method=visa&items=8:12.50', 400, 'malformed'],
    ['division=BOA&method=visa&items=1x0', 400, 'malformed'],
    ['division=BOA&method=visa&items=', 400, 'malformed'],
  ])('is refused for %s', async (query, status, code) => {
    expect(refusal(await quote(query))).toEqual([status, code]);
  });

  it("is not given for another agency's division", async () => {
    expect((await quote('division=PARKS&method=visa&items=1', fisc.agency)).status).toBe(403);
  });
});
