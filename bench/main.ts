// `npm run bench [-- --scale 0.1 NAME…]`: prints each figure beside its target, and fails if one is missed.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { messageOf } from '@fisc/problems';
import { findTool } from '../test/support/tools';
import { type Benchmark, figure, type Measurement } from './benchmark';
import { close } from './money-in/close';
import { batch, payments } from './money-in/posting';
import { reads } from './money-in/reads';
import { cycle } from './money-out/cycle';
import { statement } from './money-out/statement';
import { nachaMemory } from './nacha/memory';
import { nachaRead } from './nacha/read';
import { nachaWrite } from './nacha/write';

const BENCHMARKS: Benchmark[] = [
  ...[payments('embedded'), batch('embedded'), close, reads, cycle('embedded'), statement],
  ...[payments('kafka'), batch('kafka'), cycle('kafka')],
  ...[nachaRead, nachaWrite, nachaMemory],
];

const isMet = ({ value, target }: Measurement) =>
  !target || ('atLeast' in target ? value >= target.atLeast : value <= target.atMost);

function cellsOf(measurement: Measurement): string[] {
  const { what, value, unit, target, detail } = measurement;
  const goal = target && ('atLeast' in target ? `>= ${target.atLeast}` : `<= ${target.atMost}`);
  const verdict = isMet(measurement) ? 'met' : 'MISSED';
  return [
    what,
    `${value < 100 ? value.toPrecision(value < 1 ? 2 : 3) : figure(value)} ${unit}`,
    goal ? `${goal} ${unit}, ${verdict}` : '',
    detail,
  ];
}

function printTable(measurements: Measurement[]): void {
  console.log('\n| What | Measured | Target | From |\n|---|---|---|---|');
  for (const measurement of measurements) console.log(`| ${cellsOf(measurement).join(' | ')} |`);
}

/** Undefined after a failure, which does not cost the other benchmarks' figures. */
async function run(benchmark: Benchmark, scale: number): Promise<Measurement[] | undefined> {
  const missing = benchmark.tools?.filter((tool) => !findTool(tool)) ?? [];
  if (missing.length > 0) {
    console.log(`Skipped ${benchmark.name}: it needs ${missing.join(', ')}.`);
    return [];
  }
  console.log(`Running ${benchmark.name}, at ${process.uptime().toFixed(0)} s…`);
  const folder = mkdtempSync(join(tmpdir(), 'fisc-bench-'));
  try {
    return await benchmark.run({ folder, scaled: (count) => Math.ceil(count * scale) });
  } catch (error) {
    console.error(`${benchmark.name} failed:`, error);
    return undefined;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function readArguments(): { chosen: Benchmark[]; scale: number } {
  const { values, positionals: names } = parseArgs({ options: { scale: { type: 'string' } }, allowPositionals: true });
  const known = BENCHMARKS.map(({ name }) => name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) throw new Error(`There is no benchmark ${unknown}. Choose from: ${known.join(', ')}.`);
  const scale = Number(values.scale ?? 1);
  if (!(scale >= 0.01 && scale <= 1)) throw new Error('--scale: expected a number from 0.01 to 1.');
  return { chosen: BENCHMARKS.filter(({ name }) => names.length === 0 || names.includes(name)), scale };
}

async function main(): Promise<number> {
  const { chosen, scale } = readArguments();
  const machine = `${availableParallelism()} x ${cpus()[0]?.model}, ${(totalmem() / 2 ** 30).toFixed(0)} GiB`;
  console.log(`${machine}, Node ${process.version}, load ${loadavg()[0].toFixed(1)}`);
  const results = [];
  for (const benchmark of chosen) results.push(await run(benchmark, scale));
  const measurements = results.flatMap((result) => result ?? []);
  printTable(measurements);
  console.log(`\nThe run took ${(process.uptime() / 60).toFixed(1)} minutes.`);
  if (scale < 1) console.log('The targets are for the full size, so a miss does not fail this run.');
  return results.includes(undefined) || (scale === 1 && !measurements.every(isMet)) ? 1 : 0;
}

main().then(
  (exitCode) => (process.exitCode = exitCode),
  (error: unknown) => {
    console.error(messageOf(error));
    process.exitCode = 2;
  },
);
