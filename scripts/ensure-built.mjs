// Lets `npm start` and `npm test` work alone on a fresh clone: installs and builds what is missing or out of date.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './sources.mjs';

const modifiedAt = (file) => statSync(join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

// npm writes node_modules/.package-lock.json last, so an install that was cut short is done again.
if (
  modifiedAt('node_modules/.package-lock.json') < modifiedAt('package-lock.json') ||
  !modifiedAt('node_modules/@swc/core')
) {
  console.error('Installing dependencies…');
  const install = spawnSync('npm', ['ci', '--include=dev', '--no-audit', '--loglevel=error'], {
    cwd: root,
    stdio: ['ignore', 2, 2],
    shell: process.platform === 'win32',
  });
  if (install.status !== 0) process.exit(install.status ?? 1);
}
await import('./build.mjs');
