import { setTimeout as sleep } from 'node:timers/promises';
import { MONEY_SERVICES } from '@fisc/contracts';
import { gaugeOf } from '../support/metrics';
import { PATIENCE_MS, soon } from './rig';

const payCycle = (rig) => rig.runJob('disbursement', 'pay-cycle');
const startJobs = (rig) =>
  Promise.all([payCycle(rig), rig.runJob('settlement', 'close-settlement-days'), rig.runJob('spi', 'send-to-saas')]);
const oneOfEach = (rig, which) => MONEY_SERVICES.map((service) => rig.replicasOf(service)[which]);
const achFiles = (rig) => rig.bfc.list('/v1/ach-files');

/** Holds a pay cycle just before its commit: its payments, journal and file are written, and nobody can see them. */
async function holdPayCycle(rig) {
  const lock = await rig.lockTable('disbursement.pay_cycles');
  await startJobs(rig);
  await lock.untilAwaited(PATIENCE_MS);
  return lock.release;
}

/** Stops a delivery at a step, lets `strike` do its harm, and expects the file to be delivered by itself. */
const duringDelivery =
  (step, strike, { isCollected = false } = {}) =>
  async (rig) => {
    rig.bank.isCollecting = false;
    try {
      const paused = await rig.pauseAt(step, () => payCycle(rig));
      const { id, name } = (await achFiles(rig)).at(-1);
      const copies = () => rig.bank.arrivals.filter((file) => file.name === name).length;
      if (isCollected) rig.bank.collect();
      expect(copies()).toBe(isCollected ? 1 : 0);
      await strike(rig, paused);
      await soon(async () => (await rig.bfc.get(`/v1/ach-files/${id}`)).status === 'delivered');
      rig.bank.collect();
      const history = await rig.rows(`SELECT action FROM disbursement.audit_log WHERE subject_id = '${id}'`);
      const wasUnknown = history.some(({ action }) => action === 'lose');
      expect({ copies: copies(), wasUnknown }).toEqual({ copies: 1, wasUnknown: isCollected });
    } finally {
      rig.bank.isCollecting = true;
    }
  };

const kill = (rig, { member, resume }) => rig.replace(member).finally(resume);

async function restartBankServer({ bank }, { resume }) {
  await bank.stopServer();
  resume();
  await sleep(1500);
  await bank.startServer();
}

/** Each takes the rig and the traffic, breaks something, and returns once the broken part is running again. */
export const FAULTS = {
  async 'kill -9 of a replica of each service, as the day closes'(rig) {
    await startJobs(rig);
    await Promise.all(oneOfEach(rig, 0).map((member) => rig.replace(member)));
  },

  async 'kill -9 of every replica, just before a pay cycle commits'(rig) {
    const release = await holdPayCycle(rig);
    await Promise.all([...MONEY_SERVICES.flatMap(rig.replicasOf).map((member) => rig.replace(member)), release()]);
  },

  async 'SIGTERM of a replica of each service'(rig) {
    await startJobs(rig);
    expect(await Promise.all(oneOfEach(rig, 1).map((member) => rig.replace(member, 'SIGTERM')))).toEqual([0, 0, 0, 0]);
  },

  async 'a replica of each service stands still past its Kafka session, and wakes'(rig) {
    const signal = (name) => oneOfEach(rig, 1).forEach((member) => process.kill(member.process.pid, name));
    await startJobs(rig);
    signal('SIGSTOP');
    await sleep(1500 * Number(rig.cluster.settings.FISC_KAFKA_SESSION_SECONDS));
    signal('SIGCONT');
  },

  async 'kill -9 of Kafka: requests are accepted, and the outbox drains afterwards'(rig, traffic) {
    const outboxAge = () => gaugeOf(rig.cluster.urlOf('disbursement'), 'fisc_outbox_age_seconds', 'disbursement');
    await rig.broker.kill();
    await startJobs(rig);
    await soon(async () => (await outboxAge()) > 1);
    await traffic.expectFlowing();
    expect((await rig.nobody.request('GET', '/health/ready')).status).toBe(200);
    await rig.broker.start();
    await soon(async () => (await outboxAge()) === 0);
  },

  async 'kill -9 of PostgreSQL, just before a pay cycle commits'(rig) {
    const release = await holdPayCycle(rig);
    await rig.crashDatabase().finally(release);
  },

  async 'PostgreSQL is stopped and started'(rig) {
    await startJobs(rig);
    await rig.cluster.stopDatabase();
    expect((await rig.bfc.request('GET', '/v1/claims')).status).toBe(503);
    await sleep(3000);
    await rig.cluster.startDatabase();
  },

  "the bank's server restarts during the upload": duringDelivery('during the upload', restartBankServer),
  "the bank's server restarts before the rename": duringDelivery('before the rename', restartBankServer),
  'kill -9 before the upload': duringDelivery('before the upload', kill),
  'kill -9 during the upload': duringDelivery('during the upload', kill),
  'kill -9 after the upload': duringDelivery('after the upload', kill),
  'kill -9 before the rename': duringDelivery('before the rename', kill),
  'kill -9 after the rename': duringDelivery('after the rename', kill),
  'kill -9 after the rename, when the bank has collected the file': duringDelivery('after the rename', kill, {
    isCollected: true,
  }),
  'kill -9 after the delivery is recorded': duringDelivery('after the record', kill),

  // The paused replica loses its lock, so the other takes the same file up while the first goes on.
  'kill -9 of PostgreSQL before the rename': duringDelivery('before the rename', (rig, { resume }) =>
    rig.crashDatabase().finally(resume),
  ),
};

export const SHORT_FORM = [
  'kill -9 of a replica of each service, as the day closes',
  'kill -9 of Kafka: requests are accepted, and the outbox drains afterwards',
  'kill -9 of PostgreSQL, just before a pay cycle commits',
  "the bank's server restarts during the upload",
  'kill -9 before the rename',
  'kill -9 after the rename, when the bank has collected the file',
];

/** With no help and no move of the clock, every due job runs and every ACH file is delivered. */
export const expectDelivered = (rig) =>
  soon(async () => {
    const [{ nextRunAt }] = (await rig.admin.get('/v1/ops/disbursement/jobs')).data.filter(isPayCycle);
    expect(new Date(nextRunAt).getTime()).toBeGreaterThan(Date.parse((await rig.admin.get('/v1/sandbox/clock')).now));
    expect((await achFiles(rig)).filter(({ status }) => status !== 'delivered')).toEqual([]);
  });

/** The bank's answer crosses Kafka twice: the file is announced to reconciliation, and its confirmation comes back. */
export const expectConfirmed = (rig) =>
  soon(async () =>
    expect(await rig.rows("SELECT id FROM disbursement.ach_entries WHERE status <> 'accepted'")).toEqual([]),
  );

const isPayCycle = ({ name }) => name === 'pay-cycle';
