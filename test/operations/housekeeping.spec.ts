import { MONEY_SERVICES, transferMade } from '@fisc/contracts';
import { newId } from '@fisc/database';
import { moneyIn, paymentOf } from '../e2e/money-in';
import { startFisc } from '../support/fisc';
import { gaugeOf } from '../support/metrics';

const SALE = { chargeId: '1', amountCents: 6000, feeChargeId: '2', feeCents: 300 };
let fisc;
beforeAll(async () => {
  fisc = await startFisc({ now: '2027-01-04T11:00:00-06:00', env: { FISC_LOG_LEVEL: 'silent' } });
  await moneyIn.enterTables(fisc);
});
afterAll(() => fisc.stop());

const deliver = (message) => fisc.sandbox.host.runtime('spi').inbox.deliver(message);
const parked = () => fisc.admin.list('/v1/ops/spi/parked-events');
const envelope = (changes) => ({
  id: newId(),
  type: transferMade.type,
  version: 1,
  key: newId(),
  occurredAt: '2027-01-04T17:00:00Z',
  correlationId: 'poison',
  data: {},
  ...changes,
});
const nested = (depth) => JSON.parse(`${'['.repeat(depth)}${']'.repeat(depth)}`);

describe('a poison message', () => {
  it.each([
    ['data that breaks its schema', () => envelope({ data: { transferId: 7 } })],
    ['a later version', () => envelope({ version: 2 })],
    ['a NUL and half a character', () => envelope({ key: '\ud800', data: { text: 'a\0\ud800' } })],
    ['data nested too deep to store', () => envelope({ data: nested(100_000) })],
    ['no envelope, and nested too deep to print', () => nested(100_000)],
  ])('with %s is parked once, and can be discarded', async (_, make) => {
    const message = make();
    for (let i = 0; i < 2; i += 1) await deliver(message);
    const [event, ...others] = await parked();
    expect([event.error, others]).toEqual([expect.any(String), []]);
    expect(await gaugeOf(fisc.url, 'fisc_parked_events', 'spi')).toBe(1);
    expect((await fisc.admin.attempt(`/v1/ops/spi/parked-events/${event.id}/replay`)).status).toBe(409);
    await fisc.admin.post(`/v1/ops/spi/parked-events/${event.id}/discard`, { reason: 'Not ours' });
    expect(await parked()).toEqual([]);
  });
});

describe('housekeeping', () => {
  const pay = (key) => fisc.portal.attempt('/v1/payments', paymentOf(SALE, key), { 'idempotency-key': key });
  const count = async (service, table) => (await fisc.query(service, `SELECT count(*) FROM ${table}`))[0].count;
  const age = (service, table, days, where = 'true') =>
    fisc.query(service, `UPDATE ${table} SET created_at = now() - interval '${days} days' WHERE ${where}`);

  it('trims every service each night, and a forgotten key or event still counts once', async () => {
    const [old] = [await pay('old'), await pay('young')];
    await fisc.moveTo('2027-01-05T14:00:00-06:00');
    const made = fisc.sandbox.options.transport.published.find(({ type }) => type === transferMade.type);
    const [documents, poison] = [await fisc.bfc.list('/v1/cc-documents'), envelope()];
    expect(documents).toHaveLength(2);
    await deliver(poison);
    await fisc.settle();

    await age('settlement', 'idempotency_keys', 29);
    await age('settlement', 'idempotency_keys', 31, "key = 'old'");
    for (const service of MONEY_SERVICES) await age(service, 'inbox', service === 'reconciliation' ? 59 : 61);
    const young = await count('reconciliation', 'inbox');
    await fisc.moveTo('2027-01-06T03:00:00-06:00');

    expect(await fisc.query('settlement', 'SELECT key FROM idempotency_keys')).toEqual([{ key: 'young' }]);
    expect(await fisc.query('spi', 'SELECT event_id FROM inbox')).toEqual([{ eventId: poison.id }]);
    expect(await count('reconciliation', 'inbox')).toBeGreaterThanOrEqual(young);
    for (const service of [...MONEY_SERVICES, 'access']) {
      expect(await count(service, 'outbox')).toBe(0);
      expect(await fisc.query(service, "SELECT last_run_at FROM jobs WHERE name = 'housekeeping'")).toEqual([
        { lastRunAt: new Date('2027-01-06T03:00:00-06:00') },
      ]);
    }

    expect(await pay('old')).toMatchObject({ status: 200, body: { id: old.body.id } });
    await deliver(made);
    expect((await fisc.bfc.list('/v1/cc-documents')).map(({ id }) => id)).toEqual(documents.map(({ id }) => id));
  });
});
