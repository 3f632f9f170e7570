import { actionsAt, versionsOf, waitingIn } from '../support/approvals';
import { refusalOf as refusal } from '../support/refusals';
import { enterApproved } from '../support/steps';
import { at, linesOf, openPortal } from './portal-world';

const reason = 'As the agency asked';
const waiting = waitingIn('settlement');
const PENDING = { effectiveFrom: '2027-02-01' };

let fisc, world;
beforeAll(async () => ({ fisc, world } = await openPortal()));
afterAll(() => fisc.stop());

describe.each([
  ['charges', 'charge', { division: 'BOA', chargeId: '40', itemType: '1', description: 'Seal' }],
  [
    'fund-distributions',
    'fund_distribution',
    { agency: '848', itemType: '40', lines: [{ fund: '3848', revenueSource: '41415', percent: '100' }] },
  ],
  [
    'fee-schedules',
    'fee_schedule',
    { division: 'BOA', method: 'amex', ratePercent: '2', perTransactionCents: 0, eocFeeCents: 0 },
  ],
])('a row of %s', (collection, subjectType, content) => {
  const enter = () => fisc.bfc.post(`/v1/${collection}`, { ...content, ...PENDING });
  const pathOf = ({ id }) => `/v1/${collection}/${id}`;

  it('waits for someone other than its maker, and can then be superseded', async () => {
    const row = await enter();
    const { approval } = row;
    expect(approval).toMatchObject({ askedBy: 'bfc', askedAt: row.createdAt, decline: `${pathOf(row)}/reject` });
    expect(row.actions).toEqual(['reject']);
    expect(await actionsAt(fisc.bfc2, pathOf(row))).toEqual(['approve', 'reject']);
    expect(await actionsAt(fisc.agency, pathOf(row))).toEqual([]);
    expect(await fisc.bfc2.list('/v1/table-changes')).toMatchObject([{ approval, actions: ['approve', 'reject'] }]);
    expect(await waiting(fisc.bfc, row)).toEqual([]);
    expect(await waiting(fisc.bfc2, row)).toMatchObject([{ subjectType, path: pathOf(row), agency: '848', approval }]);

    const approved = { status: 'approved', approval: null, actions: ['supersede'] };
    expect(await fisc.bfc2.post(approval.approve)).toMatchObject(approved);
    expect(await waiting(fisc.bfc2, row)).toEqual([]);
  });

  it('is declined by the path that it gives', async () => {
    const declined = await fisc.bfc2.post((await enter()).approval.decline, { reason });
    expect(declined).toMatchObject({ status: 'rejected', rejectionReason: reason, approval: null, actions: [] });
  });

  it('must be read again once what it would replace has changed', async () => {
    const [first, second] = [await enter(), await enter()];
    await fisc.bfc2.post(first.approval.approve);
    expect(refusal(await fisc.bfc2.attempt(second.approval.approve))).toEqual([409, 'changed_since_seen']);
    await fisc.bfc2.post((await fisc.bfc2.get(pathOf(second))).approval.approve);
    expect(await fisc.bfc.get(pathOf(first))).toMatchObject({ status: 'replaced', actions: [] });
  });
});

describe('an import', () => {
  const load = (chargeId) =>
    fisc.bfc.post(
      '/v1/portal-mapping',
      Buffer.from(
        `STATE_AGY_ID,APPL,CHARGEID,DESCRIPTION,AMT,EFF DATE,ITEM_TYPE,%,FUND,REV\n` +
          `848,BOA,${chargeId},Permit,10,2026-07-01,${chargeId},100,3848,41415`,
      ),
    );
  const changesOf = (user, { importId }) => user.list(`/v1/table-changes?importId=${importId}`);
  const offered = async (user, loaded) =>
    Object.fromEntries((await changesOf(user, loaded)).map(({ kind, actions }) => [kind, actions.toSorted()]));

  it('is offered whole to a second person, while its charge alone waits for its distribution', async () => {
    const loaded = await load(50);
    const declining = ['reject', 'reject-import'];
    expect(await offered(fisc.bfc, loaded)).toEqual({ fund_distribution: declining, charge: declining });
    expect(await offered(fisc.bfc2, loaded)).toEqual({
      fund_distribution: ['approve', 'approve-import', ...declining],
      charge: ['approve-import', ...declining],
    });
    const { data } = await fisc.bfc2.post('/v1/table-changes/approve', { importId: loaded.importId });
    expect(data).toMatchObject(Array(2).fill({ status: 'approved', approval: null }));
  });

  it('is approved only as each of its rows was seen', async () => {
    const { importId } = await load(52);
    const versionsNow = async () => versionsOf(await changesOf(fisc.bfc2, { importId }));
    const approve = (versions) => fisc.bfc2.attempt('/v1/table-changes/approve', { importId, versions });
    const seen = await versionsNow();
    const lines = [{ fund: '3849', revenueSource: '41415', percent: '100' }];
    const other = { agency: '848', itemType: '52', effectiveFrom: '2026-07-01', lines };
    const { id } = await enterApproved(fisc, '/v1/fund-distributions', other);

    expect(refusal(await approve(seen))).toEqual([409, 'changed_since_seen']);
    expect(await fisc.bfc.get(`/v1/fund-distributions/${id}`)).toMatchObject({ status: 'approved' });
    expect((await approve(await versionsNow())).body.data).toMatchObject(Array(2).fill({ status: 'approved' }));
  });

  it('is not offered for approval once its distribution was turned down', async () => {
    const loaded = await load(51);
    const distribution = (await changesOf(fisc.bfc2, loaded)).find(({ kind }) => kind === 'fund_distribution');
    await fisc.bfc2.post(distribution.approval.decline, { reason });
    expect(await offered(fisc.bfc2, loaded)).toEqual({ charge: ['reject', 'reject-import'] });
    const answer = await fisc.bfc2.attempt('/v1/table-changes/approve', { importId: loaded.importId });
    expect(refusal(answer)).toEqual([422, 'no_distribution']);
  });
});

describe('a payment', () => {
  const offered = (user, { id }) => actionsAt(user, `/v1/payments/${id}`);
  const unallocated = () => world.pay(linesOf([99, 4000]));
  const askToVoid = ({ id }) => fisc.bfc.post(`/v1/payments/${id}/void`, { reason });

  it('offers the portal nothing, alone or in a batch', async () => {
    const { results } = await fisc.portal.post('/v1/payments/batch', { payments: [world.paymentOf(linesOf([99, 1]))] });
    expect([(await unallocated()).actions, results[0].data.actions]).toEqual([[], []]);
  });

  it('offers a refund to BFC and its agency while something is left', async () => {
    const payment = await world.pay(linesOf([1, 6000]));
    await world.refund(payment, linesOf([1, 5999]));
    const users = [fisc.bfc, fisc.agency, fisc.auditor];
    expect(await Promise.all(users.map((user) => offered(user, payment)))).toEqual([['refunds'], ['refunds'], []]);
    await world.refund(payment, linesOf([1, 1]));
    expect(await offered(fisc.bfc, payment)).toEqual([]);
  });

  it('offers BFC the ways out of suspense, and one void at a time', async () => {
    const payment = await unallocated();
    expect(await offered(fisc.agency, payment)).toEqual(['refunds']);
    expect(await offered(fisc.bfc, payment)).toEqual(['allocate', 'refunds', 'void']);
    const { approval } = await askToVoid(payment);
    expect(await offered(fisc.bfc, payment)).toEqual(['allocate', 'refunds']);
    expect(await fisc.bfc2.post(approval.decline, { reason })).toMatchObject({ status: 'rejected', approval: null });
    expect(await offered(fisc.bfc, payment)).toContain('void');
  });

  it('is voided by a second person', async () => {
    const payment = await unallocated();
    const asked = await askToVoid(payment);
    expect(asked).toMatchObject({ actions: ['reject'], approval: { askedBy: 'bfc', askedAt: asked.createdAt } });
    expect(await waiting(fisc.bfc, asked)).toEqual([]);
    const [item] = await waiting(fisc.bfc2, asked);
    expect(item).toMatchObject({ subjectType: 'payment_void', agency: '848', amountCents: 4000 });
    expect(await actionsAt(fisc.bfc2, item.path)).toEqual(['approve', 'reject']);
    const approved = await fisc.bfc2.post(item.approval.approve);
    expect(approved).toMatchObject({ status: 'approved', approval: null, actions: [] });
    expect(await fisc.bfc.get(`/v1/payments/${payment.id}`)).toMatchObject({ status: 'voided', actions: [] });
  });

  it('can no longer be voided once some of it has gone back', async () => {
    const payment = await unallocated();
    const asked = await askToVoid(payment);
    await world.refund(payment, linesOf([99, 100]));
    expect(await actionsAt(fisc.bfc2, `/v1/payment-voids/${asked.id}`)).toEqual(['reject']);
    expect(await waiting(fisc.bfc2, asked)).toEqual([]);
    expect(refusal(await fisc.bfc2.attempt(asked.approval.approve))).toEqual([409, 'payment_was_charged']);
  });

  it('has no status but the declared ones, even in SQL', async () => {
    await expect(fisc.query('settlement', "UPDATE payments SET status = 'lost'")).rejects.toThrow(/check constraint/);
  });
});

it('offers only BFC the change of a division', async () => {
  expect(await fisc.bfc.list('/v1/divisions')).toMatchObject([{ actions: ['change'] }]);
  expect(await fisc.agency.list('/v1/divisions')).toMatchObject([{ actions: [] }]);
});

it('offers to mark a year that has ended, and to purge an old one that someone else marked', async () => {
  const offered = async (user) =>
    Object.fromEntries((await user.get('/v1/fiscal-years')).data.map(({ year, actions }) => [year, actions]));
  for (const day of ['2022-02-01', '2026-02-02']) await world.chargeFee(100, day);
  await fisc.moveTo(at('2027-01-05', '13:00:00'));
  expect(await offered(fisc.bfc)).toEqual({ 2022: ['mark-audited'], 2026: ['mark-audited'], 2027: [] });
  for (const year of [2022, 2026]) await fisc.bfc.post(`/v1/fiscal-years/${year}/mark-audited`, { reason });
  expect(await offered(fisc.bfc)).toEqual({ 2022: [], 2026: [], 2027: [] });
  expect(await offered(fisc.bfc2)).toEqual({ 2022: ['purge'], 2026: [], 2027: [] });
});
