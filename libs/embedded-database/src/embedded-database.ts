import type { ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import {
  chmodSync,
  closeSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { devNull } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { holderOf, lockFolder } from './folder-lock';
import { freePort } from './free-port';
import { Launcher } from './launcher';
import { identityOf, readIfThere, waitUntil } from './processes';

const START_TIMEOUT_MS = 300_000;
const STOP_TIMEOUT_MS = 120_000;
const RESTART_PAUSE_MS = 1000;
const SERVER_SETTINGS = {
  listen_addresses: '127.0.0.1',
  unix_socket_directories: '',
  max_connections: 300,
  shared_buffers: '256MB',
  work_mem: '16MB',
  max_wal_size: '2GB',
  // The log of a large transaction is written while it still runs, and not all at its commit.
  wal_writer_delay: '10ms',
  random_page_cost: 1.1,
  // A failed statement's values stay out of the log.
  log_error_verbosity: 'terse',
};

/** The files of an embedded database, inside the data folder that the user names. */
export function filesIn(folder: string) {
  const data = resolve(folder, 'postgres');
  return { data, log: `${data}.log`, password: `${data}.password`, pid: join(data, 'postmaster.pid') };
}
type Files = ReturnType<typeof filesIn>;

function serverIn(files: Files) {
  const lines = readIfThere(files.pid)?.split('\n') ?? [];
  return { pid: Number(lines[0]), port: Number(lines[3]), isReady: lines[7]?.trim() === 'ready' };
}

const urlOf = (files: Files) =>
  `postgres://fisc:${readIfThere(files.password)}@127.0.0.1:${serverIn(files).port}/postgres`;

/** A real PostgreSQL server that lives and ends with this process. If it dies earlier, it is started again. */
export class EmbeddedDatabase {
  private constructor(
    readonly url: string,
    readonly stop: () => Promise<void>,
  ) {}

  static existsIn(folder: string): boolean {
    return existsSync(filesIn(folder).data);
  }

  /** For the holder of the folder's lock. */
  static stopIn(folder: string): Promise<void> {
    return stopServer(filesIn(folder));
  }

  /** The address of the database that another `fisc` is running in that folder, if one is. */
  static runningIn(folder: string): string | undefined {
    return holderOf(folder) && serverIn(filesIn(folder)).isReady ? urlOf(filesIn(folder)) : undefined;
  }

  static async start(folder: string, { port = 0 } = {}): Promise<EmbeddedDatabase> {
    const files = filesIn(folder);
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const unlock = lockFolder(folder);
    let launcher: Launcher | undefined;
    let stopWatching: (() => Promise<void>) | undefined;
    const stop = async () => {
      await stopWatching?.();
      await stopServer(files);
      launcher?.cleanUp();
      unlock();
    };
    try {
      // A server outlives a parent that was killed.
      await stopServer(files);
      if (!existsSync(files.data)) await create(files);
      launcher = new Launcher(files.data);
      stopWatching = await keepRunning(launcher, files, port || (await freePort()));
      return new EmbeddedDatabase(urlOf(files), stop);
    } catch (error) {
      await stop();
      throw error;
    }
  }
}

const failure = (what: string, files: Files) =>
  new Error(`The embedded database ${what}. ${files.log} ends with:\n${readIfThere(files.log)?.slice(-600)}`);

function launch(launcher: Launcher, files: Files, program: 'initdb' | 'postgres', args: string[], input = devNull) {
  const streams = [openSync(input, 'r'), openSync(files.log, 'a', 0o600)] as const;
  const child = launcher.spawn(program, args, [...streams, streams[1]]);
  streams.forEach(closeSync);
  return child;
}

/** Builds the cluster under another name, so that a first start which is killed leaves no half of one. */
async function create(files: Files): Promise<void> {
  const staging = mkdtempSync(`${files.data}.new-`);
  const [data, passwordFile] = [join(staging, 'data'), join(staging, 'password')];
  const password = randomBytes(24).toString('hex');
  writeFileSync(files.password, password, { mode: 0o600, flush: true });
  // initdb's user cannot enter the private staging folder, so it gets this copy as its standard input.
  writeFileSync(passwordFile, password);
  chmodSync(passwordFile, 0o644);
  mkdirSync(data, { mode: 0o700 });
  const launcher = new Launcher(data);
  try {
    const args = '--pwfile=/dev/stdin -U fisc -A scram-sha-256 -E UTF8 --locale=C'.split(' ');
    const [code] = (await once(launch(launcher, files, 'initdb', args, passwordFile), 'exit')) as [number];
    if (code !== 0) throw failure('could not be created', files);
    renameSync(data, files.data);
  } finally {
    launcher.cleanUp();
    rmSync(staging, { recursive: true, force: true });
  }
}

/** Starts the server, and again on the same port whenever it ends. Answers the function that ends the watch. */
async function keepRunning(launcher: Launcher, files: Files, port: number): Promise<() => Promise<void>> {
  let isWanted = true;
  let restarting: Promise<void> | undefined;
  const start = async () => {
    const server = await startServer(launcher, files, port);
    server.once('exit', () => void (restarting = restart()));
  };
  const restart = async () => {
    while (isWanted) {
      try {
        await stopServer(files);
        return await start();
      } catch {
        // The dead server's children hold its memory for a moment. Any other cause is in the server's log.
        await sleep(RESTART_PAUSE_MS);
      }
    }
  };
  await start();
  return async () => {
    isWanted = false;
    await restarting;
  };
}

async function startServer(launcher: Launcher, files: Files, port: number): Promise<ChildProcess> {
  const settings = Object.entries({ ...SERVER_SETTINGS, port }).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
  const server = launch(launcher, files, 'postgres', settings);
  let hasEnded = false;
  for (const ending of ['exit', 'error']) server.once(ending, () => (hasEnded = true));
  server.unref();
  await waitUntil(
    () => hasEnded || serverIn(files).isReady,
    START_TIMEOUT_MS,
    'The embedded database did not start in time.',
  );
  if (hasEnded) throw failure('did not start', files);
  return server;
}

async function stopServer(files: Files): Promise<void> {
  const { pid } = serverIn(files);
  // After a reboot the id in the file can belong to any process, so its command must be PostgreSQL on a data folder.
  const command = readIfThere(`/proc/${pid}/cmdline`);
  const isOurs =
    command === undefined || [files.data, '/proc/self/cwd'].some((path) => command.includes(`postgres\0-D\0${path}\0`));
  if (identityOf(pid) && isOurs) {
    process.kill(pid, 'SIGINT');
    await waitUntil(
      () => !identityOf(pid),
      STOP_TIMEOUT_MS,
      `The embedded database, process ${pid}, did not stop in time.`,
    );
  }
  rmSync(files.pid, { force: true });
}
