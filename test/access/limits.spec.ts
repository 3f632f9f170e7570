import { once } from 'node:events';
import { request } from 'node:http';
import { startFisc } from '../support/fisc';
import { refusalOf as refusal } from '../support/refusals';

let fisc;

beforeAll(async () => {
  fisc = await startFisc({
    services: ['settlement', 'reconciliation'],
    env: {
      FISC_PUBLIC_URL: 'https://fisc.invalid',
      FISC_USER_REQUESTS_PER_MINUTE: '10',
      FISC_OPEN_REQUESTS_PER_MINUTE: '5',
    },
  });
});
afterAll(() => fisc?.stop());

const times = (count, call) => Promise.all(Array.from({ length: count }, (_, i) => call(i)));
const countOf = (status, answers) => answers.filter((answer) => answer.status === status).length;

/** Announces a body and sends none of it, so an answer shows that Fisc did not wait for it. */
function statusBeforeBody(path, key, bytes) {
  return new Promise((resolve, reject) => {
    const headers = { authorization: `Bearer ${key}`, 'content-type': 'application/json', 'content-length': bytes };
    const call = request(`${fisc.url}${path}`, { method: 'POST', headers }, ({ statusCode }) => {
      resolve(statusCode);
      call.destroy();
    });
    call.on('error', reject).flushHeaders();
  });
}

describe('limits', () => {
  it('refuse a body over 5 MiB, a file over 50 MiB and a stranger, before reading any of it', async () => {
    const { portal, bfc } = fisc.sandbox.keys;
    expect(await statusBeforeBody('/v1/payments', portal, 5 * 2 ** 20 + 1)).toBe(413);
    expect(await statusBeforeBody('/v1/bank-files', bfc, 50 * 2 ** 20 + 1)).toBe(413);
    expect(await statusBeforeBody('/v1/payments', 'no-such-key', 100)).toBe(401);
  });

  it('refuse a body of unannounced length once it has passed the limit', async () => {
    const headers = { authorization: `Bearer ${fisc.sandbox.keys.portal}`, 'content-type': 'application/json' };
    const call = request(`${fisc.url}/v1/payments`, { method: 'POST', headers });
    call.write(Buffer.alloc(5 * 2 ** 20 + 1, ' '));
    const [answer] = await once(call, 'response');
    call.destroy();
    expect([answer.statusCode, answer.headers.connection]).toEqual([413, 'close']);
  });

  it.each([
    [12, 'expected string'],
    [13, 'nested more than 12 deep'],
  ])('meet JSON that is %i deep with "%s"', async (depth, detail) => {
    const body = `{"name":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)},"roles":["auditor"]}`;
    expect((await fisc.admin.attempt('/v1/users', body)).body.detail).toContain(detail);
  });

  it('allow 1,000 items in a batch and on a page', async () => {
    const batchOf = (count) => fisc.portal.attempt('/v1/payments/batch', { payments: Array(count).fill({}) });
    expect((await batchOf(1000)).body.results).toHaveLength(1000);
    expect(refusal(await batchOf(1001))).toEqual([400, 'malformed']);
    expect((await fisc.bfc.request('GET', '/v1/payments?limit=1000')).status).toBe(200);
    expect((await fisc.bfc.request('GET', '/v1/payments?limit=1001')).status).toBe(400);
  });

  it("count each user's requests apart, and say when to try again", async () => {
    const answers = await times(13, () => fisc.auditor.request('GET', '/v1/users'));
    expect([countOf(200, answers), countOf(429, answers)]).toEqual([10, 3]);
    const { body, headers } = answers.find(({ status }) => status === 429);
    expect([body.code, Number(headers.get('retry-after')) > 0]).toEqual(['rate_limited', true]);
    expect((await fisc.admin.request('GET', '/v1/users')).status).toBe(200);
  });

  it('slow down a caller without a key whatever address it claims, and spare those with one', async () => {
    const answers = await times(8, (i) =>
      fisc.nobody.request('GET', '/v1/keys', undefined, { 'x-forwarded-for': `192.0.2.${i}` }),
    );
    expect([countOf(401, answers), countOf(429, answers)]).toEqual([5, 3]);
    expect((await fisc.admin.request('GET', '/v1/keys')).status).toBe(200);
  });
});

describe('on an https site', () => {
  it('the cookie is Secure, HttpOnly, strict and bound to the host', async () => {
    const { headers } = await fisc.nobody.attempt('/v1/auth/key', { key: fisc.sandbox.keys.bfc2 });
    const [cookie, ...attributes] = headers.get('set-cookie').split('; ');
    expect(cookie).toMatch(/^__Host-fisc_session=/);
    expect(attributes.sort()).toEqual(['HttpOnly', 'Path=/', 'SameSite=Strict', 'Secure']);
  });

  it("another site's form cannot sign a browser in, and its script is given no answer", async () => {
    const form = { 'content-type': 'text/plain', origin: 'https://elsewhere.invalid' };
    const { status, headers } = await fisc.nobody.attempt('/v1/auth/key', { key: fisc.sandbox.keys.bfc2 }, form);
    expect([status, headers.get('set-cookie'), headers.get('access-control-allow-origin')]).toEqual([415, null, null]);
  });

  it('answers are neither stored nor run', async () => {
    const { headers } = await fisc.banking.request('GET', '/v1/auth/session');
    expect(Object.fromEntries(headers)).toMatchObject({
      'cache-control': 'no-store',
      'content-security-policy': expect.stringContaining("default-src 'none'"),
      'x-content-type-options': 'nosniff',
    });
  });
});
