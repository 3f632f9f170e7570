import { fork } from 'node:child_process';
import { once } from 'node:events';
import { Authenticator } from '@fisc/access';
import { freePort } from '@fisc/embedded-database';
import { apiClient } from '../support/api';
import { startFisc } from '../support/fisc';
import { newBrowser } from './testing/browser';

const GROUPS = 'CN=Treasury BFC,OU=Groups=bfc; Architects=agency:848; Nurses=agency:838; Operators=admin';
const BFC = 'cn=treasury bfc,ou=groups';
const reason = 'As the supervisor asked';
let fisc, provider, issuer;

beforeAll(async () => {
  const port = await freePort();
  const site = `http://127.0.0.1:${port}`;
  provider = fork(`${__dirname}/testing/provider.ts`, [`${site}/v1/auth/callback`], {
    execArgv: ['-r', '@swc-node/register'],
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  [issuer] = await once(provider, 'message');
  fisc = await startFisc({
    services: [],
    env: {
      FISC_PORT: String(port),
      FISC_PUBLIC_URL: site,
      FISC_OIDC_ISSUER: issuer,
      FISC_OIDC_CLIENT_ID: 'fisc',
      FISC_OIDC_CLIENT_SECRET: 'test-client-secret',
      FISC_OIDC_GROUPS: GROUPS,
      FISC_KEYS_NEED_APPROVAL: 'true',
      FISC_SESSION_IDLE_MINUTES: '30',
    },
  });
});

afterAll(async () => {
  provider?.kill();
  await fisc?.stop();
});

/** Signs in at the provider, and stops just before the way back to Fisc. */
async function visitProvider(sub, name, groups, path = '/v1/auth/login') {
  const account = { sub, preferred_username: name, name: 'Sample Employee', groups };
  await fetch(`${issuer}/account`, { method: 'POST', body: JSON.stringify(account) });
  const browser = newBrowser(fisc.url);
  return { browser, callback: await browser.follow(path, (url) => url.pathname === '/v1/auth/callback') };
}

async function signIn(...account) {
  const { browser, callback } = await visitProvider(...account);
  const { location, cookies } = await browser.send(callback);
  const session = await browser.send('/v1/auth/session');
  const post = (path, body = {}) => browser.send(path, body, { 'x-csrf-token': session.body.csrfToken });
  return { browser, post, cookies, session, landedOn: location.pathname + location.search };
}

const userNamed = async (name) => (await fisc.admin.list('/v1/users')).find((user) => user.name === name);
const statusOfSession = async (browser) => (await browser.send('/v1/auth/session')).status;
const statusOfKey = async ({ key }) => (await apiClient(fisc.url, key).request('GET', '/v1/auth/session')).status;

describe('OpenID Connect', () => {
  it('asks for a code with PKCE, state and nonce', async () => {
    const { location } = await newBrowser(fisc.url).send('/v1/auth/login');
    expect(Object.fromEntries(location.searchParams)).toMatchObject({
      response_type: 'code',
      code_challenge_method: 'S256',
      state: expect.stringMatching(/^.{40,}$/),
      nonce: expect.stringMatching(/^.{40,}$/),
    });
  });

  it('turns groups into roles and agencies, and returns to the page that was asked for', async () => {
    const groups = ['Architects', 'Nurses', 'Softball'];
    const { session, landedOn, cookies } = await signIn('1', 'Clerk.One', groups, '/v1/auth/login?returnTo=/claims');
    expect(landedOn).toBe('/claims');
    expect(session.body).toMatchObject({
      name: 'clerk.one',
      displayName: 'Sample Employee',
      roles: ['agency'],
      agencies: ['838', '848'],
      now: '2027-01-04T08:00:00-06:00',
      timeZone: 'America/Chicago',
    });
    expect(cookies).toContainEqual(
      expect.stringMatching(/^fisc_session=[\w-]{43}; Path=\/; HttpOnly; SameSite=Strict$/),
    );
  });

  it('keeps the name of a person who is renamed, and gives it to nobody else', async () => {
    await signIn('2', 'before', [BFC]);
    expect((await signIn('2', 'after', [BFC])).session.body.name).toBe('before');
    expect((await signIn('3', 'before', [BFC])).landedOn).toBe('/?signInError=name_taken');
    expect((await signIn('3', 'portal', [BFC])).landedOn).toBe('/?signInError=name_taken');
  });

  it('takes the roles from a person who has left the groups, in their earlier session too', async () => {
    const first = await signIn('4', 'leaver', [BFC]);
    expect((await signIn('4', 'leaver', [])).landedOn).toBe('/?signInError=no_role');
    expect(await statusOfSession(first.browser)).toBe(403);
  });

  it('makes no admin of one who can move money', async () => {
    expect((await signIn('5', 'both', ['Operators', BFC])).session.body.roles).toEqual(['bfc']);
  });

  it('ends the session of a disabled user, and refuses a new one', async () => {
    const { browser } = await signIn('6', 'suspended', [BFC]);
    await fisc.admin.post(`/v1/users/${(await userNamed('suspended')).id}/disable`, { reason });
    expect(await statusOfSession(browser)).toBe(401);
    expect((await signIn('6', 'suspended', [BFC])).landedOn).toBe('/?signInError=user_disabled');
  });

  it('refuses an answer that was meant for another browser, has another state, or is used twice', async () => {
    const errorOf = ({ location }) => location.searchParams.get('signInError');
    const { browser, callback } = await visitProvider('7', 'careful', [BFC]);
    const withAttempt = (url) => newBrowser(fisc.url).send(url, undefined, { cookie: browser.cookie('fisc_sign_in') });
    const otherState = new URL(callback);
    otherState.searchParams.set('state', 'another');
    expect(errorOf(await newBrowser(fisc.url).send(callback))).toBe('failed');
    expect(errorOf(await withAttempt(otherState))).toBe('failed');
    expect(errorOf(await withAttempt(callback))).toBeNull();
    expect(errorOf(await withAttempt(callback))).toBe('failed');
  });

  it.each(['//example.org', '/\\example.org', 'https://example.org', '/\t/example.org'])(
    'never returns to %j',
    async (returnTo) => {
      const { status } = await newBrowser(fisc.url).send(`/v1/auth/login?${new URLSearchParams({ returnTo })}`);
      expect(status).toBe(400);
    },
  );
});

describe('a session', () => {
  async function signInAs(user) {
    const browser = newBrowser(fisc.url);
    return { browser, session: (await browser.send('/v1/auth/sandbox', { user })).body };
  }

  it("can be opened as any of the sandbox's users", async () => {
    const options = await fisc.nobody.get('/v1/auth/options');
    expect(options).toMatchObject({ openId: true, sandbox: true });
    expect(options.users.map((user) => user.name).sort()).toEqual(Object.keys(fisc.sandbox.keys).sort());
    expect((await signInAs('agency')).session).toMatchObject({ roles: ['agency'], agencies: ['848'] });
  });

  it('changes nothing without its own CSRF token', async () => {
    const [{ browser, session }, other] = [await signInAs('admin'), await signInAs('admin')];
    const addUser = (headers) => browser.send('/v1/users', { name: 'by.session', roles: ['auditor'] }, headers);
    expect((await addUser({})).body.code).toBe('csrf_token_required');
    expect((await addUser({ 'x-csrf-token': other.session.csrfToken })).status).toBe(403);
    expect((await addUser({ 'x-csrf-token': session.csrfToken })).status).toBe(201);
  });

  it('is stored only as a hash, and is worthless after sign-out', async () => {
    const { browser, session } = await signInAs('auditor');
    const cookie = browser.cookie('fisc_session');
    const token = cookie.split('=')[1];
    expect(JSON.stringify(await fisc.query('access', 'SELECT * FROM sessions'))).not.toContain(token);
    expect(await statusOfKey({ key: token })).toBe(401);
    await browser.send('/v1/auth/logout', {}, { 'x-csrf-token': session.csrfToken });
    expect((await browser.send('/v1/auth/session', undefined, { cookie })).status).toBe(401);
  });

  it.each([
    ["used_at = now() - interval '29 minutes'", 200],
    ["used_at = now() - interval '31 minutes'", 401],
    ['ends_at = now()', 401],
  ])('with %s answers %i', async (age, status) => {
    const { browser } = await signInAs('banking');
    await fisc.query('access', `UPDATE sessions SET ${age}`);
    fisc.provider(Authenticator).forget();
    expect(await statusOfSession(browser)).toBe(status);
  });

  it('ends with the key that opened it', async () => {
    const { id, key } = await fisc.admin.post('/v1/keys', { user: 'admin' });
    const browser = newBrowser(fisc.url);
    expect((await browser.send('/v1/auth/key', { key: 'fisc_wrong' })).status).toBe(401);
    expect((await browser.send('/v1/auth/key', { key: ` ${key}\n` })).body.name).toBe('admin');
    await fisc.admin.post(`/v1/keys/${id}/revoke`, { reason });
    expect(await statusOfSession(browser)).toBe(401);
  });
});

describe('users and keys', () => {
  const codeOf = async (path, body) => (await fisc.admin.attempt(path, body)).body.code;

  it('counts a session and two keys as one person', async () => {
    const { post } = await signIn('8', 'operator', ['Operators']);
    const ownKey = async () => apiClient(fisc.url, (await post('/v1/keys', { user: 'operator' })).body.key);
    const [first, second] = [await ownKey(), await ownKey()];
    const made = await first.post('/v1/keys', { user: 'portal' });
    const approval = `/v1/keys/${made.id}/approve`;
    expect((await second.attempt(approval)).body.code).toBe('second_person_required');
    expect((await post(approval)).body.code).toBe('second_person_required');
    expect(await statusOfKey(made)).toBe(401);
    expect(await fisc.admin.post(approval)).toMatchObject({ status: 'active', approvedBy: 'admin' });
    expect(await statusOfKey(made)).toBe(200);
  });

  it('gives a lone admin no way to a role that moves money', async () => {
    const self = await userNamed('admin');
    expect(await codeOf(`/v1/users/${self.id}/change`, { roles: ['bfc'], reason })).toBe('own_user');
    expect(await codeOf('/v1/users', { name: 'mixed', roles: ['admin', 'bfc'] })).toBe('roles_conflict');
    const puppet = await fisc.admin.post('/v1/users', { name: 'puppet', roles: ['admin'] });
    const made = await fisc.admin.post('/v1/keys', { user: 'puppet' });
    expect(await statusOfKey(made)).toBe(401);

    await (await fisc.addUser('admin2', ['admin'])).post(`/v1/keys/${made.id}/approve`);
    await fisc.admin.post(`/v1/users/${puppet.id}/change`, { roles: ['bfc'], reason });
    expect(await statusOfKey(made)).toBe(401);
    expect((await fisc.admin.get(`/v1/keys/${made.id}`)).status).toBe('pending');
  });

  it('refuses users that make no sense, and changes to those of the provider', async () => {
    expect(await codeOf('/v1/users', { name: 'BFC', roles: ['bfc'] })).toBe('name_taken');
    expect(await codeOf('/v1/users', { name: 'System', roles: ['bfc'] })).toBe('malformed');
    expect(await codeOf('/v1/users', { name: 'lost', roles: ['agency'] })).toBe('agencies_required');
    expect(await codeOf('/v1/users', { name: 'wide', roles: ['bfc'], agencies: ['848'] })).toBe('agencies_unused');
    await signIn('9', 'managed', [BFC]);
    const { id } = await userNamed('managed');
    expect(await codeOf(`/v1/users/${id}/change`, { roles: ['banking'], reason })).toBe('managed_by_provider');
  });

  it('shows a key once, and stops it when it expires', async () => {
    const made = await fisc.admin.post('/v1/keys', { user: 'admin', expiresAt: '2027-02-01T00:00:00Z' });
    const expiry = `/v1/keys/${made.id}/expire`;
    expect(await codeOf(expiry, { at: '2027-03-01T00:00:00Z' })).toBe('expiry_later');
    await fisc.admin.post(expiry, { at: '2027-01-04T09:00:00-06:00' });
    expect(await statusOfKey(made)).toBe(200);
    await fisc.moveTo('2027-01-04T09:00:00-06:00');
    expect(await statusOfKey(made)).toBe(401);
    const listed = await fisc.auditor.list('/v1/keys?status=expired');
    expect(listed.map((key) => key.id)).toEqual([made.id]);
    expect(JSON.stringify([listed, await fisc.query('access', 'SELECT * FROM audit_log')])).not.toContain(made.key);
  });
});
