import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '@fisc/release';
import { apiClients } from './api';
import { eventually } from './eventually';

export const FISC_BIN = join(packageRoot, 'dist/apps/cli/src/main.js');

/** The tests' own environment, less anything that would point Fisc at a real system. */
export const cleanEnvironment = () =>
  Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(FISC_|DATABASE_URL|KAFKA_BROKERS|NODE_ENV)/.test(name)),
  );

/** Runs the built `fisc` command as a process of its own. */
export function spawnFisc(args, { env = {}, bin = FISC_BIN, ...options } = {}) {
  const child = spawn(process.execPath, [bin, ...args], {
    env: { ...cleanEnvironment(), ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    ...options,
  });
  const exited = once(child, 'close').then(([code, signal]) => code ?? signal);
  const fisc = {
    pid: child.pid,
    /** Standard output and standard error so far. */
    output: '',
    stdout: '',
    /** Its exit code, or the signal that ended it. */
    exited,
    isRunning: () => child.exitCode === null && child.signalCode === null,

    /** The address that it prints once it serves. */
    async ready() {
      const printed = () => /(?:is ready at |"url":")(http:\/\/[\d.:]+)/.exec(fisc.output)?.[1];
      await eventually(() => Boolean(printed()) || !fisc.isRunning(), 300_000);
      if (!printed()) throw new Error(`fisc ${args.join(' ')} ended with ${await exited}:\n${fisc.output}`);
      return printed();
    },

    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return exited;
    },
  };
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => (fisc.output += text));
  child.stdout.on('data', (text) => (fisc.stdout += text));
  return fisc;
}

/** Runs a command to its end. With `--json` among its arguments, `result` is what it printed. */
export async function runFisc(args, options = {}) {
  const fisc = spawnFisc(args, options);
  const code = await fisc.exited;
  const { output, stdout } = fisc;
  return { code, output, stdout, result: args.includes('--json') && stdout ? JSON.parse(stdout) : undefined };
}

/** `fisc sandbox` on that folder, ready, with a client for each user as `api`. */
export async function spawnSandbox(folder, flags = [], options = {}) {
  const fisc = spawnFisc(['sandbox', '--data', folder, '--port', '0', ...flags], options);
  await fisc.ready();
  const { url, keys } = JSON.parse(readFileSync(join(folder, 'sandbox.json'), 'utf8'));
  return Object.assign(fisc, { url, keys, api: apiClients(url, keys) });
}
