import { randomInt } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { apiClients } from '../support/api';
import { routeByPath, startCluster } from '../support/cluster';
import { lockTable, withClient } from '../support/connections';
import { eventually } from '../support/eventually';
import { newFolder, removeFolder } from '../support/files';
import { startBroker } from '../support/kafka/broker';
import { startCollectingBank } from './collecting-bank';

/** How long anything may take to come right by itself. It only bounds a failing run. */
export const PATIENCE_MS = 240_000;
export const soon = (check) => eventually(() => sleep(100).then(check), PATIENCE_MS);

/** Two replicas of each service over real Kafka, PostgreSQL and SFTP, all on loopback, with the means to break each. */
export async function startRig(now) {
  const folder = newFolder();
  let broker, bank, cluster, route;
  async function stop() {
    await Promise.all(cluster?.members.map((member) => member.process.stop('SIGKILL')) ?? []);
    await Promise.all([cluster?.stop(), bank?.stop(), broker?.stop()]);
    removeFolder(folder);
  }
  try {
    broker = await startBroker();
    const env = {
      NODE_OPTIONS: `--require ${JSON.stringify(join(__dirname, 'pause-points.cjs'))}`,
      CHAOS_FOLDER: folder,
      FISC_LOG_LEVEL: 'info',
      FISC_FILE_POLL_SECONDS: '1',
      FISC_KAFKA_PARTITIONS: '2',
    };
    const afterBank = async (sandboxFolder) => (bank = await startCollectingBank(folder, sandboxFolder));
    cluster = await startCluster({ brokers: broker.address, now, replicas: 2, env, afterBank });
    route = await routeByPath(cluster);
  } catch (error) {
    await stop();
    throw error;
  }

  const replicasOf = (service) => cluster.members.filter(({ part }) => part === service);
  function anyReplica(path) {
    const replicas = replicasOf(cluster.members.find(({ url }) => url === route(path)).part);
    return replicas[randomInt(replicas.length)].url;
  }
  const ended = [];

  const rig = {
    ...apiClients(anyReplica, cluster.keys),
    broker,
    bank,
    cluster,
    replicasOf,
    stop,
    /** The lines that every process has written to standard error, living or not. */
    logLines: () =>
      [...ended, ...cluster.members.map((member) => member.process)].flatMap(({ output, stdout }) =>
        output
          .split('\n')
          .slice(0, -1)
          .filter((line) => !stdout.includes(line)),
      ),

    /** Signals a process at once, and starts it again as an orchestrator would. Gives how it ended. */
    async replace(member, signal = 'SIGKILL') {
      expect([member.part, member.process.isRunning()]).toEqual([member.part, true]);
      const ending = await member.process.stop(signal);
      ended.push(member.process);
      await member.start();
      return ending;
    },

    /** The server that this run started is started again by itself, and recovers from its log. */
    async crashDatabase() {
      const pidFile = join(cluster.databaseFolder, 'postgres', 'postmaster.pid');
      const serverId = () => Number.parseInt(readFileSync(pidFile, 'utf8'));
      const killed = serverId();
      process.kill(killed, 'SIGKILL');
      await soon(async () => serverId() !== killed && rig.rows('SELECT'));
    },

    lockTable: (table) => lockTable(cluster.settings.DATABASE_URL, table),
    rows: (text) => withClient(cluster.settings.DATABASE_URL, async (client) => (await client.query(text)).rows),

    /** Makes a job due. One of the replicas then runs it, as it would at its hour. */
    runJob: (service, job) => soon(() => rig.admin.post(`/v1/ops/${service}/jobs/${job}/run`)),

    /** Has a replica stand still at a step of `pause-points.cjs`, which `cause` must lead to. */
    async pauseAt(step, cause) {
      writeFileSync(join(folder, step), '');
      await cause();
      const markOf = (member) => join(folder, String(member.process.pid));
      const member = await soon(() => cluster.members.find((each) => existsSync(markOf(each))) ?? false);
      const mark = markOf(member);
      return { member, resume: () => rmSync(mark) };
    },
  };
  return rig;
}
