// npm runs this after an install in the checkout, before it packs, and when it installs from a folder or a git URL.
import { resolve } from 'node:path';
import { hasBuildTools, install } from './install.mjs';
import { root } from './sources.mjs';

const { INIT_CWD = '', npm_command: command, npm_config_global: isGlobal } = process.env;
const isInstallHere = ['ci', 'install'].includes(command) && resolve(INIT_CWD) === resolve(root) && isGlobal !== 'true';

// An install here that left the build tools out, as `--omit=dev` does, meant to.
if (hasBuildTools() || !isInstallHere) {
  if (!hasBuildTools()) install();
  await import('./build.mjs');
}
