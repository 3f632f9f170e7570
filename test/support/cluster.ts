import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MONEY_SERVICES } from '@fisc/contracts';
import { newId } from '@fisc/database';
import { EmbeddedDatabase, freePort } from '@fisc/embedded-database';
import { routerOver } from '../../apps/sandbox/src/sample-week/caller';
import { newFolder, removeFolder } from './files';
import { spawnFisc } from './fisc-process';
import { freePorts } from './ports';

/**
 * A sandbox as separate processes over one PostgreSQL and a real Kafka: the stand-in bank, and `replicas` of each
 * service. Each member keeps its port when it is started again. `afterBank` gets the sandbox's folder before the
 * services start.
 */
export async function startCluster({
  brokers,
  now,
  replicas = 1,
  bank = 'auto',
  env = {},
  afterBank = undefined,
  bin = undefined,
}) {
  const root = newFolder();
  const [folder, databaseFolder, databasePort] = [join(root, 'sandbox'), join(root, 'database'), await freePort()];
  const startDatabase = () => EmbeddedDatabase.start(databaseFolder, { port: databasePort });
  let database = await startDatabase();
  const settings = {
    DATABASE_URL: database.url,
    KAFKA_BROKERS: brokers,
    FISC_KAFKA_PREFIX: `test-${newId().slice(-8)}`,
    FISC_KAFKA_SESSION_SECONDS: '6',
    FISC_DATABASE_POOL_SIZE: '10',
    ...env,
  };

  const members = [];
  const parts = ['bank', ...MONEY_SERVICES.flatMap((service) => Array(replicas).fill(service))];
  const ports = await freePorts(parts.length);
  for (const part of parts) {
    const port = ports.pop();
    const member = {
      part,
      port,
      url: `http://127.0.0.1:${port}`,
      process: undefined,
      start() {
        member.process = spawnFisc(
          ['sandbox', part, '--data', folder, '--port', String(port), '--empty', '--now', now, '--bank', bank],
          { env: settings, bin },
        );
        return member.process.ready();
      },
    };
    members.push(member);
    if (part !== 'bank') settings[`FISC_${part.toUpperCase()}_URL`] ??= member.url;
  }

  const cluster = {
    folder,
    databaseFolder,
    members,
    settings,
    keys: undefined,
    urlOf: (part) => members.find((member) => member.part === part).url,
    stopDatabase: () => database.stop(),
    startDatabase: async () => void (database = await startDatabase()),

    async stop() {
      const endings = await Promise.all(members.map((member) => member.process?.stop()));
      await database.stop();
      removeFolder(root);
      return endings;
    },
  };
  try {
    await members[0].start();
    await afterBank?.(folder);
    await Promise.all(members.slice(1).map((member) => member.start()));
  } catch (error) {
    await cluster.stop();
    throw error;
  }
  cluster.keys = JSON.parse(readFileSync(join(folder, 'sandbox.json'), 'utf8')).keys;
  return cluster;
}

/** For `apiClients`: the address of a process that has the path, as the processes' own OpenAPI documents tell. */
export const routeByPath = ({ members }) => routerOver(members.map(({ url }) => url));
