import { deepStrictEqual } from 'node:assert';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { MONEY_SERVICES } from '@fisc/contracts';
import { EmbeddedDatabase } from '@fisc/embedded-database';
import { Client } from 'pg';
import { apiClients } from '../../test/support/api';
import { routeByPath, startCluster } from '../../test/support/cluster';
import { spawnSandbox } from '../../test/support/fisc-process';
import { anyBroker, BROKER_TOOLS } from '../../test/support/kafka/broker';
import type { Benchmark, Measurement, Run } from '../benchmark';
import { peakMegabytesIn, REPORT_PEAK } from '../process';

/** Every service in one process, or a process for each with Kafka between them. */
export type Layout = 'embedded' | 'kafka';

export const FIRST_DAY = '2027-01-04';
export const morningOf = (day: string): string => `${day}T08:00:00-06:00`;

const MOST_MEGABYTES = 512;
const POLL_MS = 10;
const GIVE_UP_MS = 900_000;
const ENV = { NODE_OPTIONS: `--require ${JSON.stringify(REPORT_PEAK)}` };

interface System {
  keys: Record<string, string>;
  urlOf(path: string): string;
  folder: string;
  databaseUrl: string;
  processes: { name: string; url: string; output(): string }[];
  stop(): Promise<unknown>;
}

async function startEmbedded(folder: string, bin: string): Promise<System> {
  const fisc = await spawnSandbox(folder, ['--empty', '--now', morningOf(FIRST_DAY), '--bank', 'manual'], {
    env: ENV,
    bin,
  });
  const { keys, url, stop } = fisc;
  const processes = [{ name: 'all services in one process', url, output: () => fisc.output }];
  return { keys, urlOf: () => url, folder, databaseUrl: EmbeddedDatabase.runningIn(folder), processes, stop };
}

async function startOverKafka(bin: string): Promise<System> {
  const broker = await anyBroker();
  try {
    const cluster = await startCluster({
      brokers: broker.address,
      now: morningOf(FIRST_DAY),
      bank: 'manual',
      env: ENV,
      bin,
    });
    return {
      keys: cluster.keys,
      urlOf: await routeByPath(cluster),
      folder: cluster.folder,
      databaseUrl: cluster.settings.DATABASE_URL,
      processes: cluster.members
        .filter(({ part }) => MONEY_SERVICES.includes(part))
        .map(({ part, url, process }) => ({ name: part, url, output: () => process.output })),
      stop: () => cluster.stop().finally(broker.stop),
    };
  } catch (error) {
    await broker.stop();
    throw error;
  }
}

/** The built `fisc sandbox` on a new PostgreSQL, as its callers see it. */
export class Stage {
  readonly api: ReturnType<typeof apiClients>;
  private stopped: Promise<unknown> | undefined;

  constructor(readonly system: System) {
    this.api = apiClients(system.urlOf, system.keys);
  }

  /** For the baselines, and to check outcomes without Fisc's own code. */
  async query(text: string) {
    const client = new Client(this.system.databaseUrl);
    await client.connect();
    return (await client.query(text).finally(() => client.end())).rows;
  }

  /** Answers once every job that is due has run, and every event is handled. */
  moveTo(time: string): Promise<unknown> {
    return this.api.admin.post('/v1/sandbox/clock', { to: time });
  }

  stop(): Promise<unknown> {
    return (this.stopped ??= this.system.stop());
  }

  /** Ends the stage. The figure covers each process's whole life, with the loading of its data. */
  async peakMemory(what: string): Promise<Measurement> {
    await this.stop();
    const peaks = this.system.processes.map(({ name, output }) => ({ name, peak: peakMegabytesIn(output()) }));
    return {
      what: `${what}: peak resident memory`,
      value: Math.max(...peaks.map(({ peak }) => peak)),
      unit: 'MB',
      target: { atMost: MOST_MEGABYTES },
      detail: peaks.map(({ name, peak }) => (peaks.length > 1 ? `${name} ${peak.toFixed(0)}` : name)).join(', '),
    };
  }
}

export async function withStage<T>(
  layout: Layout,
  folder: string,
  bin: string,
  work: (stage: Stage) => Promise<T>,
): Promise<T> {
  const stage = new Stage(await (layout === 'kafka' ? startOverKafka(bin) : startEmbedded(folder, bin)));
  try {
    const durability = await stage.query(`SELECT current_setting('fsync') a, current_setting('synchronous_commit') b`);
    deepStrictEqual(durability, [{ a: 'on', b: 'on' }]);
    return await work(stage);
  } finally {
    await stage.stop();
  }
}

/** A benchmark that has a stage to itself. Over Kafka, its name and its rows say so. */
export function staged(
  name: string,
  layout: Layout,
  measure: (stage: Stage, run: Run) => Promise<Measurement[]>,
): Benchmark {
  const run = (given: Run) =>
    withStage(layout, join(given.folder, 'data'), given.bin, (stage) => measure(stage, given));
  if (layout === 'embedded') return { name, isComparable: true, run };
  return {
    name: `${name}-kafka`,
    tools: BROKER_TOOLS,
    isComparable: true,
    run: async (given) => (await run(given)).map((row) => ({ ...row, what: `Over Kafka. ${row.what}` })),
  };
}

/** Asks often enough to time what it waits for. */
export async function until(what: string, isDone: () => Promise<boolean>): Promise<void> {
  for (const started = Date.now(); !(await isDone()); await sleep(POLL_MS + (Date.now() - started) / 200)) {
    if (Date.now() - started > GIVE_UP_MS) throw new Error(`Gave up waiting for ${what}.`);
  }
}
