import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { EmbeddedDatabase, freePort } from '@fisc/embedded-database';
import { layCable } from '../support/cable';
import { lockTable, withClient } from '../support/connections';
import { eventually } from '../support/eventually';
import { newFolder } from '../support/files';
import { spawnSandbox } from '../support/fisc-process';
import { gaugeOf } from '../support/metrics';

const SILENCE_SECONDS = 4;
const UNAVAILABLE = { status: 503, body: { code: 'database_unavailable' } };
let root, port, database, cable, fisc;

const startDatabase = async () => (database = await EmbeddedDatabase.start(join(root, 'database'), { port }));
async function startFisc() {
  const env = {
    DATABASE_URL: database.url.replace(`:${port}/`, `:${cable.port}/`),
    FISC_DATABASE_SILENCE_SECONDS: String(SILENCE_SECONDS),
  };
  fisc = await spawnSandbox(join(root, 'sandbox'), ['--empty', '--now', '2027-01-04T11:00:00-06:00'], { env });
}

beforeAll(async () => {
  [root, port] = [newFolder(), await freePort()];
  await startDatabase();
  cable = await layCable(port);
  await startFisc();
}, 300_000);

afterAll(async () => {
  await fisc?.stop('SIGKILL');
  cable?.close();
  await database?.stop();
});

/** No table has its charge, so it is kept as unallocated and answered with 202. */
const paymentOf = (reference) => ({
  reference,
  division: 'BOA',
  method: 'visa',
  paidAt: '2027-01-04T10:00:00-06:00',
  lines: [{ chargeId: '1', amountCents: 6000 }],
});
const pay = (reference) =>
  fisc.api.portal.attempt('/v1/payments', paymentOf(reference), { 'idempotency-key': reference });
const stored = (reference) => fisc.api.bfc.list(`/v1/payments?reference=${reference}`);
const statusOf = async (path) => (await fisc.api.nobody.request('GET', path)).status;

async function expectAcceptedOnce(reference) {
  await eventually(async () => expect((await pay(reference)).status).toBe(202));
  await eventually(async () => expect(await stored(reference)).toHaveLength(1));
}

describe('the database', () => {
  it('is stopped: requests get 503, the process stays live, and the same request succeeds afterwards', async () => {
    await database.stop();
    const answer = await pay('while-stopped');
    expect(answer).toMatchObject(UNAVAILABLE);
    expect(answer.headers.get('retry-after')).toBe('2');
    expect(await fisc.api.bfc.request('GET', '/v1/claims')).toMatchObject(UNAVAILABLE);
    expect([await statusOf('/health/live'), await statusOf('/health/ready')]).toEqual([200, 503]);
    expect(await gaugeOf(fisc.url, 'fisc_parked_events', 'spi')).toBeUndefined();

    await startDatabase();
    await expectAcceptedOnce('while-stopped');
    expect([await statusOf('/health/ready'), await gaugeOf(fisc.url, 'fisc_parked_events', 'spi')]).toEqual([200, 0]);
  });

  it('falls silent under a request: it gets 503, and counts once when it is sent again', async () => {
    const lock = await lockTable(database.url, 'settlement.payments');
    const inHand = pay('while-silent');
    await lock.untilAwaited();
    cable.fallSilent();
    await lock.release();
    expect(await Promise.all([inHand, statusOf('/health/ready')])).toMatchObject([UNAVAILABLE, 503]);
    cable.mend();
    await expectAcceptedOnce('while-silent');
  });

  it('is only slow: the request waits, and succeeds', async () => {
    const lock = await lockTable(database.url, 'settlement.payments');
    const inHand = pay('while-slow');
    await lock.untilAwaited();
    await sleep(SILENCE_SECONDS * 1500);
    await lock.release();
    expect((await inHand).status).toBe(202);
  });
});

describe('SIGTERM', () => {
  it('finishes the request and the job in hand, and does not wait for a client that keeps its connection', async () => {
    const locks = [
      await lockTable(database.url, 'settlement.payments'),
      await lockTable(database.url, 'disbursement.pay_cycles'),
    ];
    const agent = new Agent({ keepAlive: true });
    const headers = { authorization: `Bearer ${fisc.keys.portal}`, 'content-type': 'application/json' };
    const inHand = request(`${fisc.url}/v1/payments`, { method: 'POST', agent, headers });
    const answered = once(inHand.end(JSON.stringify(paymentOf('in-hand'))), 'response');
    await fisc.api.admin.post('/v1/ops/disbursement/jobs/pay-cycle/run');
    for (const lock of locks) await lock.untilAwaited();

    const exited = fisc.stop();
    await eventually(() => expect(fetch(`${fisc.url}/health/live`)).rejects.toThrow());
    await locks[0].release();
    expect((await answered)[0].resume().statusCode).toBe(202);
    await locks[1].release();
    // An idle connection would be kept for 72 seconds.
    await eventually(() => !fisc.isRunning(), 45_000);
    expect(await exited).toBe(0);
    agent.destroy();

    const cycles = await withClient(database.url, (client) => client.query('SELECT FROM disbursement.pay_cycles'));
    expect(cycles.rowCount).toBe(1);
    await startFisc();
    expect(await stored('in-hand')).toHaveLength(1);
  }, 300_000);

  it('ends a process whose database is silent', async () => {
    cable.fallSilent();
    expect(await fisc.stop()).toBe(0);
  });
});
