import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { freePort } from '@fisc/embedded-database';
import { eventually } from './eventually';
import { newFolder, read, removeFolder } from './files';
import { toolPath } from './tools';

/**
 * Real nginx on loopback. `files` gives, for each name under /etc/fisc, its source in the repository. Only the
 * addresses in them are changed: `portOf` gives the port that stands for a name such as `spi:8080`.
 */
export async function startProxy(files, portOf) {
  const [folder, port] = [newFolder(), await freePort()];
  const log = join(folder, 'log');
  for (const [name, source] of Object.entries(files)) {
    const settings = read(source)
      .replace('listen 8080;', `listen 127.0.0.1:${port};`)
      .replace(/\b([a-z]+):8080;/g, (_, host) => `127.0.0.1:${portOf(host)};`);
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), settings);
  }
  // nginx opens /dev/stdout by name, which works on a file but not on the socket that Node would give it.
  const output = openSync(log, 'a');
  const child = spawn(toolPath('nginx'), ['-p', folder, '-c', join(folder, 'nginx.conf'), '-e', 'stderr'], {
    stdio: ['ignore', output, output],
  });
  closeSync(output);
  const exited = once(child, 'exit');
  const proxy = {
    url: `http://127.0.0.1:${port}`,
    log: () => readFileSync(log, 'utf8'),
    async stop() {
      child.kill();
      await exited;
      removeFolder(folder);
    },
  };
  await eventually(async () => child.exitCode !== null || (await fetch(`${proxy.url}/health/proxy`)).ok);
  if (child.exitCode === null) return proxy;
  const failure = new Error(`nginx did not start:\n${proxy.log()}`);
  await proxy.stop();
  throw failure;
}
