import { federalReserveCalendar } from '@fisc/calendar';
import fc from 'fast-check';
import { publishAll } from '../support/kafka/client';
import { gaugeOf } from '../support/metrics';
import { moveClock } from '../support/steps';
import { describeWith } from '../support/tools';
import { CHECKS, failingChecks } from './checks';
import { expectConfirmed, expectDelivered, FAULTS, SHORT_FORM } from './faults';
import { soon, startRig } from './rig';
import { publish, readTopics } from './topics';
import { openTraffic } from './traffic';

// `npm test` plays one day with some of the faults. `npm run chaos` plays CHAOS_DAYS with all, in a seeded order.
const FIRST_DAY = '2027-01-05';
const MOST_DAYS = 30;
const dayCount = Number(process.env.CHAOS_DAYS ?? 0);
if (!Number.isInteger(dayCount) || dayCount < 0 || dayCount > MOST_DAYS)
  throw new Error(`CHAOS_DAYS: expected a whole number up to ${MOST_DAYS}.`);

const names = Object.keys(FAULTS);
const plan = dayCount ? fc.sample(fc.shuffledSubarray(names, { minLength: names.length }), dayCount) : [SHORT_FORM];
const dayOf = (n) => federalReserveCalendar([]).add(FIRST_DAY, n);
/** The last day's money moves two banking days later, and is on the next morning's statement. */
const days = Array.from({ length: plan.length + 2 }, (_, n) => dayOf(n));
const morningOf = (n) => `${dayOf(n)}T09:00:00-06:00`;
const report = (line) => process.stderr.write(`Chaos: ${line}\n`);

jest.setTimeout(600_000);

describeWith(['java', 'mvn'], 'two replicas of each service, under load', () => {
  let rig, traffic, unmended;
  const moveTo = (to) => moveClock(rig, to);
  const settle = async () => moveTo((await rig.admin.get('/v1/sandbox/clock')).now);

  beforeAll(async () => {
    rig = await startRig(morningOf(0));
    traffic = await openTraffic(rig);
  });

  /** After a fault that did not come right, each later test would only wait out its patience. */
  function requireMended() {
    if (unmended) throw new Error(`Not run, since "${unmended}" failed.`);
  }
  beforeEach(requireMended);

  afterAll(async () => {
    await Promise.all([traffic?.abandon(), rig?.stop()]);
  });

  /** No confirmation answers a positive-pay file, so staff ask the bank about one that is unknown. */
  async function askTheBank() {
    for (const { id, name, status } of await rig.bfc.list('/v1/positive-pay-files')) {
      if (status !== 'unknown' || !rig.bank.arrivals.some((file) => file.name === name)) continue;
      await rig.bfc.post(`/v1/positive-pay-files/${id}/record-delivery`, { reason: 'The bank has it.' });
    }
  }

  describe.each(plan.map((faults, n) => [dayOf(n), faults, n]))('on %s, work resumes after', (day, faults, n) => {
    beforeAll(() => void (unmended ?? traffic.start(day)));

    it.each(faults)('%s', async (name) => {
      unmended = name;
      if (dayCount) report(`${day}, ${name}`);
      await traffic.expectFlowing();
      await FAULTS[name](rig, traffic);
      await expectDelivered(rig);
      unmended = undefined;
    });

    it('all of them: every request is answered, and every file confirmed', async () => {
      await traffic.expectFlowing();
      expect(await traffic.stop()).toEqual([]);
      await expectConfirmed(rig);
      await askTheBank();
      await moveTo(morningOf(n + 1));
    });
  });

  describe('when the last day has settled, and every event has come a second time', () => {
    beforeAll(async () => {
      requireMended();
      await askTheBank();
      await moveTo(morningOf(days.length));
      const events = await readTopics(rig);
      await publishAll(rig.broker, events);
      await settle();
      const counts = Object.entries(traffic.acknowledged).map(([name, items]) => `${items.length} ${name}`);
      const eventCount = events.flatMap(({ messages }) => messages).length;
      report(
        `${plan.flat().length} faults, ${counts.join(', ')}, ${traffic.retries} retries, ` +
          `${eventCount} events, ${rig.bank.arrivals.length} files to the bank`,
      );
    });

    it.each(Object.keys(CHECKS))('%s', (name) => CHECKS[name](rig, traffic.acknowledged, days));

    it("a request's correlation id is in the log of the service that handles its event", async () => {
      const [{ id }] = await rig.bfc.list('/v1/cc-documents');
      const correlationId = 'approval-0001';
      await rig.bfc.attempt(`/v1/cc-documents/${id}/approve`, undefined, { 'x-correlation-id': correlationId });
      const logged = () =>
        rig
          .logLines()
          .filter((line) => line.includes(correlationId))
          .map(JSON.parse);
      await soon(() => logged().length > 1);
      expect(logged()).toMatchObject([
        { msg: 'A request was answered', correlationId, status: 200, actor: 'bfc' },
        { msg: 'An event was handled', correlationId, service: 'reconciliation', type: 'spi.documents-approved' },
      ]);
    });

    it('a poison message shows as lag, then as parked, and the next one is taken', async () => {
      const gauge = (name) => gaugeOf(rig.cluster.urlOf('spi'), name, 'spi');
      await settle();
      const lock = await rig.lockTable('spi.inbox');
      const values = [`${'['.repeat(100_000)}${']'.repeat(100_000)}`, Buffer.from([0, 255, 254])];
      await publish(
        rig,
        'settlement',
        values.map((value) => ({ key: 'poison', value })),
      );
      await soon(async () => (await gauge('fisc_consumer_lag')) === 2).finally(lock.release);
      await soon(async () => (await gauge('fisc_consumer_lag')) === 0);
      expect(await gauge('fisc_parked_events')).toBe(2);
      await settle();
      for (const service of ['spi', 'reconciliation']) {
        const path = `/v1/ops/${service}/parked-events`;
        for (const { id } of await rig.admin.list(path))
          await rig.admin.post(`${path}/${id}/discard`, { reason: 'Not ours' });
      }
      await settle();
    });

    it('the checks fail when an acknowledged payment is missing', async () => {
      const payments = [...traffic.acknowledged.payments, { id: 'lost', cents: 1 }];
      expect(await failingChecks(rig, { ...traffic.acknowledged, payments }, days)).toEqual([
        'every acknowledged payment, refund and claim is stored, once',
        'the transfers, the documents and the files to SAAS carry that money, once',
      ]);
    });

    it('the checks fail when the record of a delivery is lost, so that a file goes twice', async () => {
      const [{ id }] = await rig.bfc.list('/v1/ach-files');
      // Its date is moved too, or it would be held as stale.
      await rig.rows(`UPDATE disbursement.ach_files SET effective_date = '2028-01-04' WHERE id = '${id}'`);
      await rig.rows(`UPDATE disbursement.outbound_files SET status = 'ready' WHERE id = '${id}'`);
      await expectDelivered(rig);
      rig.bank.collect();
      expect(await failingChecks(rig, traffic.acknowledged, days)).toEqual(
        expect.arrayContaining([
          'the bank got each file once',
          "each claim is in the bank's files once, as a credit or as a warrant",
        ]),
      );
    });
  });
});
