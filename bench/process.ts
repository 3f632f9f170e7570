import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const FISC = join(__dirname, '../dist/apps/cli/src/main.js');

/** For `node --require`. `peakMegabytesIn` reads what it prints. */
export const REPORT_PEAK = join(__dirname, 'report-peak.cjs');
export const peakMegabytesIn = (stderr: string): number => (Number(/^peak KiB (\d+)$/m.exec(stderr)?.[1]) * 1024) / 1e6;

export interface ProcessRun {
  seconds: number;
  cpuSeconds: number;
  stdout: string;
  stderr: string;
}

/** Times a whole process, start-up included. The shell's `times` gives its processor time on every thread. */
export function timeProcess(...command: string[]): ProcessRun {
  const started = performance.now();
  const { status, stdout, stderr, output } = spawnSync('sh', ['-c', '"$@" && times >&3', 'sh', ...command], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`${command.join(' ')} exited with ${status}: ${stderr || stdout.slice(-2000)}`);
  const childTimes = [...String(output[3]).matchAll(/(\d+)m([\d.]+)s/g)].slice(2);
  const cpuSeconds = childTimes.reduce((sum, [, minutes, rest]) => sum + 60 * Number(minutes) + Number(rest), 0);
  return { seconds, cpuSeconds, stdout, stderr };
}

export const describeRun = ({ seconds, cpuSeconds }: ProcessRun): string =>
  `${seconds.toFixed(2)} s (CPU ${cpuSeconds.toFixed(2)} s)`;
