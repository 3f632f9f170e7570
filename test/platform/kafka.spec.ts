import { newId } from '@fisc/database';
import { freePort } from '@fisc/embedded-database';
import { openTransport } from '@fisc/messaging';
import { loadSettings } from '@fisc/settings';
import { Log } from '@fisc/telemetry';
import { makeCertificate } from '../support/certificate';
import { eventually } from '../support/eventually';
import { newFolder } from '../support/files';
import { startFisc } from '../support/fisc';
import { startBroker } from '../support/kafka/broker';
import { publishAll } from '../support/kafka/client';
import { describeWith } from '../support/tools';
import { CounterModule, SlipsModule } from './example-services';

describeWith(['java', 'mvn', 'openssl'], 'Kafka, with TLS and SASL', () => {
  let folder, broker, env, fisc;

  beforeAll(async () => {
    folder = newFolder();
    const { certificateFile, keyAndCertificateFile } = makeCertificate(folder, 'broker');
    const secure = { port: await freePort(), keyAndCertificateFile, username: 'fisc', password: 'made-up' };
    broker = await startBroker({ secure });
    env = {
      KAFKA_BROKERS: `127.0.0.1:${secure.port}`,
      FISC_KAFKA_CA_FILE: certificateFile,
      FISC_KAFKA_USERNAME: secure.username,
      FISC_KAFKA_PASSWORD: secure.password,
      FISC_KAFKA_SESSION_SECONDS: '5',
      FISC_LOG_LEVEL: 'silent',
    };
    fisc = await startFisc({
      services: [],
      modules: [SlipsModule, CounterModule],
      bank: 'manual',
      env,
      transport: null,
    });
  }, 600_000);

  afterAll(async () => {
    await fisc?.stop();
    await broker?.stop();
  });

  const take = async (key, headers?) =>
    (await fisc.bfc.attempt('/v1/slips', { memo: 'kafka', amountCents: 1, key }, headers)).body.id;
  const counted = (key) => fisc.query('spi', `SELECT * FROM counted WHERE key = '${key}' ORDER BY n`);

  it("carries a key's events in order, with their correlation id", async () => {
    const [key, ids] = [newId(), []];
    for (let i = 0; i < 20; i += 1) ids.push(await take(key, { 'x-correlation-id': `request-${i}` }));
    await fisc.settle();
    expect((await counted(key)).map((row) => [row.slipId, row.correlationId])).toEqual(
      ids.map((id, i) => [id, `request-${i}`]),
    );
    expect(await fisc.nobody.get('/metrics')).toContain('fisc_consumer_lag{service="spi"} 0');
  });

  it('parks a poison message, and the rest flow', async () => {
    const key = newId();
    const messages = ['{"broken', null].map((value) => ({ key, value }));
    await publishAll(broker, [{ topic: 'fisc.reconciliation', messages }]);
    const id = await take(key);
    await fisc.settle();
    expect(await counted(key)).toMatchObject([{ slipId: id }]);
    expect(await fisc.admin.list('/v1/ops/spi/parked-events')).toHaveLength(2);
  });

  it.each([
    ['a wrong password', () => ({ FISC_KAFKA_PASSWORD: 'wrong' }), /authentication failed/i],
    [
      'an unknown certificate',
      () => ({ FISC_KAFKA_CA_FILE: makeCertificate(folder, 'other').certificateFile }),
      /certificate/,
    ],
  ])('is not reached with %s', async (_, change, cause) => {
    const transport = await openTransport(loadSettings({ ...env, ...change() }), Log.create('silent'));
    await expect(transport.publish([])).rejects.toThrow(cause);
    await transport.close();
  });

  it('can be down while the API accepts work, and the outbox drains afterwards', async () => {
    const key = newId();
    await broker.kill();
    const ids = [await take(key), await take(key)];
    expect((await fisc.nobody.request('GET', '/health/ready')).status).toBe(200);
    expect(await fisc.query('reconciliation', 'SELECT position FROM outbox')).toHaveLength(2);
    await broker.start();
    await eventually(async () => expect((await counted(key)).map((row) => row.slipId)).toEqual(ids));
  }, 300_000);
});
