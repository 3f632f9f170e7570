import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './sources.mjs';

const modifiedAt = (file) => statSync(join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

export const hasBuildTools = () => modifiedAt('node_modules/@swc/core') > 0;

/** npm writes node_modules/.package-lock.json last, so an install that was cut short counts as none. */
export const isInstalled = () =>
  hasBuildTools() && modifiedAt('node_modules/.package-lock.json') >= modifiedAt('package-lock.json');

export function install() {
  console.error('Installing dependencies…');
  // The flags of an npm that runs this script come down in the environment, and are not meant for this install.
  const here = ['--include=dev', '--global=false', '--location=project', '--dry-run=false', '--prefix=.'];
  const { status } = spawnSync('npm', ['ci', ...here, '--no-audit', '--loglevel=error'], {
    cwd: root,
    stdio: ['ignore', 2, 2],
    shell: process.platform === 'win32',
  });
  if (status !== 0) process.exit(status ?? 1);
}
