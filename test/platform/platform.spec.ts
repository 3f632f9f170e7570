import { alertsRaised, depositMatched } from '@fisc/contracts';
import { newId } from '@fisc/database';
import { startFisc } from '../support/fisc';
import { Counter, CounterModule, SlipsModule } from './example-services';

let fisc, counter;
beforeAll(async () => {
  const env = { FISC_LOG_LEVEL: 'silent' };
  fisc = await startFisc({
    services: [],
    modules: [SlipsModule, CounterModule],
    now: '2027-01-14T08:00:00-06:00',
    bank: 'manual',
    env,
  });
  counter = fisc.provider(Counter);
});
afterAll(() => fisc.stop());

const slipsOf = (memo) => fisc.bfc.list(`/v1/slips?memo=${memo}`);
const countedFor = async (key) => {
  await fisc.settle();
  return (await fisc.query('spi', `SELECT slip_id FROM counted WHERE key = '${key}' ORDER BY n`)).map(
    (row) => row.slipId,
  );
};

describe('the write path', () => {
  it('commits the change, its audit entry and its event together, under one correlation id', async () => {
    const { status, body } = await fisc.bfc.attempt(
      '/v1/slips',
      { memo: 'one', amountCents: 5 },
      { 'x-correlation-id': 'abc-1' },
    );
    expect([status, body]).toEqual([
      201,
      { id: body.id, memo: 'one', amountCents: 5, takenOn: '2027-01-14', createdAt: '2027-01-14T14:00:00.000Z' },
    ]);
    await fisc.bfc2.post(`/v1/slips/${body.id}/double`);
    await fisc.settle();
    expect(
      await fisc.query('reconciliation', `SELECT * FROM audit_log WHERE subject_id = '${body.id}' ORDER BY id`),
    ).toMatchObject([
      { actor: 'bfc', action: 'create', subjectType: 'slip', correlationId: 'abc-1' },
      { actor: 'bfc2', action: 'double', before: '{"amountCents":5}', after: '{"amountCents":10}' },
    ]);
    expect(await fisc.query('spi', `SELECT correlation_id FROM counted WHERE key = '${body.id}'`)).toEqual([
      { correlationId: 'abc-1' },
    ]);
  });

  it('keeps nothing of a refused request, not even its key', async () => {
    const [key, headers] = [newId(), { 'idempotency-key': 'refused' }];
    expect(
      (await fisc.bfc.attempt('/v1/slips', { memo: 'refused', amountCents: 13, key }, headers)).body,
    ).toMatchObject({ status: 422, code: 'unlucky' });
    expect([await slipsOf('refused'), await countedFor(key)]).toEqual([[], []]);
    expect((await fisc.bfc.attempt('/v1/slips', { memo: 'refused', amountCents: 14 }, headers)).status).toBe(201);
  });

  it.each(['', '/grouped'])('acts once on simultaneous repeats of POST /v1/slips%s', async (path) => {
    const [memo, headers] = [`repeat${path.length}`, { 'idempotency-key': `key${path}` }];
    const send = (amountCents) => fisc.bfc.attempt(`/v1/slips${path}`, { memo, amountCents }, headers);
    const answers = await Promise.all(Array.from({ length: 12 }, () => send(7)));
    const slips = await slipsOf(memo);
    expect(slips).toHaveLength(1);
    expect(answers.map(({ status, body }) => [status, body])).toEqual(Array(12).fill([201, slips[0]]));
    expect((await send(8)).body).toMatchObject({ status: 409, code: 'idempotency_key_reused' });
  });

  it('fails only the bad request of a group', async () => {
    const amounts = [10, 11, 12, 13, 14, 15];
    const answers = await Promise.all(
      amounts.map((amountCents) => fisc.bfc.attempt('/v1/slips/grouped', { memo: 'group', amountCents })),
    );
    expect(answers.map((answer) => answer.status)).toEqual([201, 201, 201, 422, 201, 201]);
    expect(await slipsOf('group')).toHaveLength(5);
  });

  it('answers each item of a batch by itself', async () => {
    const key = newId();
    const { results } = await fisc.bfc.post('/v1/slips/batch', {
      slips: [1, 13, 'x', 2].map((amountCents) => ({ memo: 'batch', amountCents, key })),
    });
    expect(results).toMatchObject([
      { status: 200 },
      { status: 422, code: 'unlucky' },
      { status: 400, errors: [{ field: 'amountCents' }] },
      { status: 200 },
    ]);
    expect(await countedFor(key)).toEqual([results[0].id, results[3].id]);
  });

  it('lets nobody change the audit log', async () => {
    await expect(fisc.query('reconciliation', 'DELETE FROM audit_log')).rejects.toThrow('append-only');
  });
});

describe('requests', () => {
  it.each([
    ['amountCents: is required', { memo: 'a' }],
    ['amountCents: expected a whole number of cents', { memo: 'a', amountCents: 1.5 }],
    ['amountCents', { memo: 'a', amountCents: 1e30 }],
    ['extra: is not a field', { memo: 'a', amountCents: 1, extra: 1 }],
    ['__proto__: is not a field', '{"memo":"a","amountCents":1,"__proto__":{}}'],
    ['memo: holds a NUL', { memo: 'a\0', amountCents: 1 }],
    ['memo: holds a NUL or a broken', '{"memo":"\\ud800","amountCents":1}'],
    ['body: is not valid JSON', '{"memo":'],
    ['body: expected object', 'null'],
    ['nested more than 12 deep', `{"memo":${'['.repeat(50_000)}${']'.repeat(50_000)}}`],
  ])('are refused with 400 and "%s"', async (detail, body) => {
    const answer = await fisc.bfc.attempt('/v1/slips', body);
    expect(answer.headers.get('content-type')).toContain('application/problem+json');
    expect(answer.body).toMatchObject({ status: 400, code: 'malformed', detail: expect.stringContaining(detail) });
  });

  it('are checked for a key and a role before their body', async () => {
    const statuses = await Promise.all(
      [fisc.nobody, fisc.auditor].map(async (user) => (await user.attempt('/v1/slips', '{')).status),
    );
    expect(statuses).toEqual([401, 403]);
  });

  it.each([
    ['POST', '/v1/slips/nonsense/double', undefined, 404],
    ['POST', `/v1/slips/${newId()}/double`, undefined, 404],
    ['GET', '/v1/nowhere', undefined, 404],
    ['GET', '/v1/slips?limit=1001', undefined, 400],
    ['GET', '/v1/slips?cursor=x', undefined, 400],
    ['GET', '/v1/slips?memo=%00', undefined, 400],
    ['GET', '/v1/slips?colour=red', undefined, 400],
    ['POST', '/v1/slips/%ff/double', undefined, 400],
    ['POST', '/v1/slips', Buffer.from('{}'), 415],
    ['POST', '/v1/slips', JSON.stringify('x'.repeat(6_000_000)), 413],
  ])('%s %s is a problem', async (method, path, body, status) => {
    expect((await fisc.bfc.request(method, path, body)).body).toMatchObject({ status, code: expect.any(String) });
  });

  it('page through a list without a gap or a repeat', async () => {
    await fisc.bfc.post('/v1/slips/batch', { slips: [1, 2, 3].map((amountCents) => ({ memo: 'paged', amountCents })) });
    const first = await fisc.bfc.get('/v1/slips?memo=paged&limit=2&order=desc');
    const second = await fisc.bfc.get(`/v1/slips?memo=paged&limit=2&order=desc&cursor=${first.nextCursor}`);
    expect([...first.data, ...second.data].map((slip) => slip.amountCents)).toEqual([3, 2, 1]);
    expect(second.nextCursor).toBeNull();
  });

  it("get reports in which a user's text stays text", async () => {
    await fisc.bfc.post('/v1/slips', { memo: '=1<b>', amountCents: 123450 });
    const path = `/v1/slips/report?memo=${encodeURIComponent('=1<b>')}`;
    expect(await fisc.bfc.get(`${path}&format=csv`)).toBe("Memo,Amount\r\n'=1<b>,1234.50\r\n");
    expect(await fisc.bfc.get(`${path}&format=html`)).toContain(
      '<td>=1&#60;b&#62;</td><td class="number">$1,234.50</td>',
    );
  });

  it('are described, with their roles', async () => {
    const { paths } = await fisc.nobody.get('/openapi.json');
    expect(paths['/v1/slips'].post).toMatchObject({ 'x-roles': ['bfc'], responses: { 201: {} } });
    expect(await fisc.nobody.get('/docs')).toContain('swagger-ui');
  });
});

describe('events', () => {
  it('change nothing when they come again', async () => {
    const [key, matchId, id] = [newId(), newId(), newId()];
    for (let i = 0; i < 3; i += 1)
      await fisc.deliver(depositMatched, key, { transferId: key, matchId, bankDate: '2027-01-14' }, id);
    expect(await countedFor(key)).toEqual([matchId]);
  });

  it('that keep failing are parked with those behind them, while other keys go on', async () => {
    const [broken, sound] = [newId(), newId()];
    const take = async (key) => (await fisc.bfc.post('/v1/slips', { memo: 'parked', amountCents: 1, key })).id;
    counter.brokenKeys.add(broken);
    const ids = [await take(broken), await take(broken), await take(sound)];
    expect([await countedFor(broken), await countedFor(sound)]).toEqual([[], [ids[2]]]);
    const parked = await fisc.admin.list('/v1/ops/spi/parked-events');
    expect(parked.map((event) => event.error)).toEqual(['This key is broken.', null]);
    expect(parked.map((event) => event.actions.toSorted())).toEqual([['discard', 'replay'], []]);
    expect(await fisc.events(alertsRaised.get('spi'))).toMatchObject([{ code: 'event_parked' }]);
    expect(await fisc.nobody.get('/metrics')).toContain('fisc_parked_events{service="spi"} 2');

    const replay = (event) => fisc.admin.attempt(`/v1/ops/spi/parked-events/${event.id}/replay`);
    expect((await replay(parked[0])).body.code).toBe('event_still_fails');
    counter.brokenKeys.clear();
    expect((await replay(parked[1])).body.code).toBe('event_out_of_order');
    expect((await replay(parked[0])).body.handled).toBe(2);
    expect(await countedFor(broken)).toEqual(ids.slice(0, 2));
  });

  it('that are not ours are parked once, and can be discarded', async () => {
    for (let i = 0; i < 2; i += 1) await fisc.sandbox.host.runtime('spi').inbox.deliver('account 12345678');
    const parked = await fisc.admin.list('/v1/ops/spi/parked-events');
    expect(parked).toMatchObject([{ type: 'unknown.unreadable', envelope: { data: '"account ########"' } }]);
    await fisc.admin.post(`/v1/ops/spi/parked-events/${parked[0].id}/discard`, { reason: 'Not ours' });
    expect(await fisc.admin.list('/v1/ops/spi/parked-events')).toEqual([]);
  });
});

describe('jobs', () => {
  const evenings = async () =>
    (await fisc.query('spi', 'SELECT at FROM evenings ORDER BY at')).map((row) => row.at.toISOString());

  it('run at their own times, on their own days', async () => {
    const polls = counter.polls;
    expect(await fisc.admin.post('/v1/sandbox/clock', { to: '2027-01-19T19:00:00-06:00' })).toEqual({
      now: '2027-01-19T19:00:00-06:00',
      running: false,
    });
    expect(await evenings()).toEqual([
      '2027-01-15T01:00:00.000Z',
      '2027-01-16T01:00:00.000Z',
      '2027-01-20T01:00:00.000Z',
    ]);
    expect(counter.polls).toBeGreaterThan(polls);
    expect((await fisc.admin.attempt('/v1/sandbox/clock', { to: '2027-01-19T18:00:00-06:00' })).status).toBe(422);
  });

  it('that fail are undone, reported and tried again', async () => {
    counter.isJobBroken = true;
    await fisc.moveTo('2027-01-20T19:02:00-06:00');
    expect(await fisc.admin.get('/v1/ops/spi/jobs')).toMatchObject({
      data: expect.arrayContaining([
        expect.objectContaining({ name: 'evening', failures: 2, lastError: 'This job is broken.' }),
      ]),
    });
    counter.isJobBroken = false;
    await fisc.moveTo('2027-01-20T23:00:00-06:00');
    expect((await evenings()).slice(3)).toEqual(['2027-01-21T01:03:00.000Z']);
  });

  it('that were missed run once, however many replicas look', async () => {
    fisc.sandbox.clock.stopAt(new Date('2027-01-26T08:00:00-06:00'));
    const { jobs } = fisc.sandbox.host.runtime('spi');
    await Promise.all([jobs.runDue(), jobs.runDue(), jobs.runDue()]);
    expect((await evenings()).slice(4)).toEqual(['2027-01-26T14:00:00.000Z']);
  });

  it('trim old request keys and event ids', async () => {
    await fisc.query('spi', "UPDATE inbox SET created_at = now() - interval '61 days'");
    await fisc.query(
      'reconciliation',
      "UPDATE idempotency_keys SET created_at = now() - interval '31 days' WHERE key <> 'refused'",
    );
    for (const service of ['spi', 'reconciliation']) await fisc.admin.post(`/v1/ops/${service}/jobs/housekeeping/run`);
    await fisc.settle();
    expect(await fisc.query('spi', 'SELECT * FROM inbox')).toEqual([]);
    expect(await fisc.query('reconciliation', 'SELECT key FROM idempotency_keys')).toEqual([{ key: 'refused' }]);
    expect(await fisc.query('reconciliation', 'SELECT * FROM outbox')).toEqual([]);
  });
});
