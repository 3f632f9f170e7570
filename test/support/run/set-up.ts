import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, realpathSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
// Jest resolves no @fisc name here.
import { EmbeddedDatabase } from '../../../libs/embedded-database/src';

/** Starts the run's PostgreSQL when a suite first asks for its address at the socket. Gives the function that ends it. */
async function offerDatabase(folder, socket) {
  let starting;
  const desk = createServer(async (caller) => {
    starting ??= EmbeddedDatabase.start(folder);
    const answer = await starting.catch((error) => ({ error: error.message }));
    caller.on('error', () => undefined).end(JSON.stringify(answer));
  });
  await once(desk.listen(socket), 'listening');
  return async () => {
    desk.close();
    await (await starting?.catch(() => undefined))?.stop();
  };
}

/** Gives a run of Jest one temporary folder and one PostgreSQL. Neither outlives it. */
export default async function setUp() {
  const usualFolder = tmpdir();
  const folder = realpathSync(mkdtempSync(join(usualFolder, 'fisc-run-')));
  // Some suites run a program as another user.
  chmodSync(folder, 0o1777);
  const sweeper = spawn(process.execPath, [join(__dirname, 'sweeper.js'), folder], {
    detached: true,
    stdio: ['pipe', 'ignore', 'inherit'],
  });
  const socket = join(folder, 'database.socket');
  const stopDatabase = await offerDatabase(join(folder, 'database'), socket);
  Object.assign(process.env, { TMPDIR: folder, FISC_TEST_DATABASE_SOCKET: socket });

  globalThis.endTestRun = async () => {
    process.env.TMPDIR = usualFolder;
    await stopDatabase();
    sweeper.stdin.end();
    await once(sweeper, 'exit');
  };
}
