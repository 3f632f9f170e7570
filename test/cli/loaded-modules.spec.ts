import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { newFolder } from '../support/files';
import { spawnFisc } from '../support/fisc-process';

const LIST_MODULES = `process.on('exit', () =>
  require('node:fs').writeFileSync(__dirname + '/' + process.pid, Object.keys(require.cache).join('\\n')));`;

const cwd = newFolder();
const preload = join(cwd, 'list-modules.cjs');
const start = (...args) =>
  spawnFisc(args, { cwd, env: { FISC_PORT: '0', NODE_OPTIONS: `--require ${JSON.stringify(preload)}` } });

/** The folders of apps/ from which a process loaded anything in its whole life. */
async function appsLoadedBy({ pid, exited }) {
  expect(await exited).toBe(0);
  return [...new Set(readFileSync(join(cwd, String(pid)), 'utf8').match(/(?<=\/dist\/apps\/)[^/]+/g))].sort();
}

const PRODUCTION = ['access', 'cli', 'disbursement', 'reconciliation', 'services', 'settlement', 'spi'];

beforeAll(() => writeFileSync(preload, LIST_MODULES));

it('sets an installation up with nothing of the sandbox', async () => {
  expect(await appsLoadedBy(start('init'))).toEqual(PRODUCTION);
});

it('serves with nothing of the sandbox', async () => {
  const server = start('serve');
  await server.ready().finally(server.stop);
  expect(await appsLoadedBy(server)).toEqual(PRODUCTION);
});
