import { hashOfKey } from '@fisc/access';
import { actionsAt, waitingIn } from '../support/approvals';
import { startFisc } from '../support/fisc';
import { refusalOf as refusal } from '../support/refusals';

const reason = 'As the supervisor asked';
const waiting = waitingIn('access');

let fisc, second;
let users = 0;
beforeAll(async () => {
  fisc = await startFisc({ services: [], env: { FISC_KEYS_NEED_APPROVAL: 'true' } });
  second = await fisc.addUser('admin2', ['admin']);
});
afterAll(() => fisc.stop());

const newUser = () => fisc.admin.post('/v1/users', { name: `clerk${++users}`, roles: ['bfc'] });
const newKey = async (more = {}) => fisc.admin.post('/v1/keys', { user: (await newUser()).name, ...more });
const pathOf = ({ id }) => `/v1/keys/${id}`;

describe('a key that an admin makes for another user', () => {
  it('waits for a second admin', async () => {
    const key = await newKey();
    const { approval } = key;
    expect(approval).toMatchObject({ askedBy: 'admin', askedAt: key.createdAt });
    expect(key.actions).toEqual(['expire', 'revoke']);
    expect(await actionsAt(second, pathOf(key))).toEqual(['approve', 'expire', 'revoke']);
    expect(await actionsAt(fisc.auditor, pathOf(key))).toEqual([]);
    expect(await waiting(fisc.admin, key)).toEqual([]);
    expect(await waiting(second, key)).toMatchObject([{ subjectType: 'api_key', path: pathOf(key), approval }]);

    const active = { status: 'active', approvedBy: 'admin2', approval: null, actions: ['expire', 'revoke'] };
    expect(await second.post(approval.approve)).toMatchObject(active);
    expect(await waiting(second, key)).toEqual([]);
  });

  it('is declined by being revoked', async () => {
    const declined = await second.post((await newKey()).approval.decline, { reason });
    expect(declined).toMatchObject({ status: 'revoked', approval: null, actions: [] });
  });

  it("must be read again once its user's roles have changed", async () => {
    const user = await newUser();
    const key = await fisc.admin.post('/v1/keys', { user: user.name });
    await fisc.admin.post(`/v1/users/${user.id}/change`, { roles: ['bfc', 'banking'], reason });
    expect(refusal(await second.attempt(key.approval.approve))).toEqual([409, 'changed_since_seen']);
    expect(await second.post((await second.get(pathOf(key))).approval.approve)).toMatchObject({ status: 'active' });
  });

  it('stops waiting when it expires', async () => {
    const key = await newKey({ expiresAt: '2027-01-04T09:00:00-06:00' });
    await fisc.moveTo('2027-01-04T09:00:00-06:00');
    expect(await second.get(pathOf(key))).toMatchObject({ status: 'expired', approval: null, actions: ['revoke'] });
    expect(await waiting(second, key)).toEqual([]);
  });

  it('is asked for anew when its maker gives its user more power', async () => {
    const user = await newUser();
    const key = await second.post((await fisc.admin.post('/v1/keys', { user: user.name })).approval.approve);
    await fisc.moveTo('2027-01-04T10:00:00-06:00');
    await fisc.admin.post(`/v1/users/${user.id}/change`, { roles: ['bfc', 'banking'], reason });
    expect((await second.get(pathOf(key))).approval).toMatchObject({ askedAt: '2027-01-04T16:00:00.000Z' });
  });

  it('is audited whole at each step, and its hash is in no answer or entry', async () => {
    const key = await newKey();
    const answers = [
      key,
      await second.post(key.approval.approve),
      await second.post(`${pathOf(key)}/expire`, { at: '2028-01-01T00:00:00Z' }),
      await second.post(`${pathOf(key)}/expire`, {}),
      await second.post(`${pathOf(key)}/revoke`, { reason }),
    ];
    const entries = await fisc.auditor.list(`/v1/ops/access/audit?subjectId=${key.id}&order=asc`);
    expect(entries.map(({ action, before, after }) => [action, before?.status, after.status, after.user])).toEqual([
      ['create', undefined, 'pending', key.user],
      ['approve', 'pending', 'active', key.user],
      ['expire', 'active', 'active', key.user],
      ['expire', 'active', 'expired', key.user],
      ['revoke', 'expired', 'revoked', key.user],
    ]);
    expect(JSON.stringify([answers, entries, await second.list('/v1/keys')])).not.toContain(hashOfKey(key.key));
  });
});

it.each(['pending', 'active', 'expired', 'revoked'])('lists as %s exactly the keys that show it', async (status) => {
  await newKey();
  const shown = (await second.list('/v1/keys')).filter((key) => key.status === status);
  expect(shown).not.toEqual([]);
  expect(await second.list(`/v1/keys?status=${status}`)).toEqual(shown);
});

it('offers what an admin can do to a user, which to their own is only a key', async () => {
  const path = `/v1/users/${(await newUser()).id}`;
  expect(await actionsAt(fisc.admin, path)).toEqual(['change', 'disable', 'key']);
  expect(await actionsAt(fisc.auditor, path)).toEqual([]);
  expect((await fisc.admin.post(`${path}/disable`, { reason })).actions).toEqual(['change', 'enable']);
  expect(await second.list('/v1/users?q=admin2')).toMatchObject([{ actions: ['key'] }]);
});
