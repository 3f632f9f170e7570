// `npm run bench [-- --scale 0.1 NAME…]`: prints each figure beside its target, and fails if one is missed.
// With `--against COMMIT` it runs that commit in turn with this tree, and fails if this tree is over a tenth slower.
import { availableParallelism, cpus, loadavg, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { messageOf } from '@fisc/problems';
import { packageRoot } from '@fisc/release';
import { buildCommit } from './against/build-commit';
import { holdToCommit } from './against/compare';
import { type Benchmark, figure, type Measurement } from './benchmark';
import { close } from './money-in/close';
import { batch, payments } from './money-in/posting';
import { reads } from './money-in/reads';
import { cycle } from './money-out/cycle';
import { statement } from './money-out/statement';
import { nachaMemory } from './nacha/memory';
import { nachaRead } from './nacha/read';
import { nachaWrite } from './nacha/write';
import { FISC } from './process';
import { hasItsTools, runOnce } from './run-once';

const BENCHMARKS: Benchmark[] = [
  ...[payments('embedded'), batch('embedded'), close, reads, cycle('embedded'), statement],
  ...[payments('kafka'), batch('kafka'), cycle('kafka')],
  ...[nachaRead, nachaWrite, nachaMemory],
];
const USUALLY_COMPARED = ['payments', 'batch', 'cycle'];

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

function readArguments() {
  const text = { type: 'string' } as const;
  const options = { scale: text, against: text, runs: text };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const { against } = values;
  const isComparison = against !== undefined;
  const offered = BENCHMARKS.filter(({ isComparable }) => isComparable || !isComparison);
  const known = offered.map(({ name }) => name);
  const unknown = positionals.find((name) => !known.includes(name));
  if (unknown) {
    throw new Error(
      `There is no benchmark ${unknown}${isComparison ? ' for --against' : ''}. Choose from: ${known.join(', ')}.`,
    );
  }
  const scale = Number(values.scale ?? 1);
  if (!(scale >= 0.01 && scale <= 1)) throw new Error('--scale: expected a number from 0.01 to 1.');
  const runs = Number(values.runs ?? 5);
  if (values.runs !== undefined && !isComparison) throw new Error('--runs goes with --against.');
  if (!(runs >= 1 && runs % 2 === 1)) throw new Error('--runs: expected an odd number, so that one run is the median.');
  const usual = isComparison ? USUALLY_COMPARED : known;
  const names = positionals.length > 0 ? positionals : usual;
  return { chosen: offered.filter(({ name }) => names.includes(name)), scale, against, runs };
}

async function holdToTargets(benchmarks: Benchmark[], scale: number): Promise<boolean> {
  const results = [];
  for (const benchmark of benchmarks) {
    console.log(`Running ${benchmark.name}, at ${process.uptime().toFixed(0)} s…`);
    results.push(await runOnce(benchmark, FISC, scale));
  }
  const measurements = results.flatMap((result) => result ?? []);
  printTable(measurements);
  if (scale < 1) console.log('\nThe targets are for the full size, so a miss does not fail this run.');
  return !results.includes(undefined) && (scale < 1 || measurements.every(isMet));
}

async function main(): Promise<number> {
  const { chosen, scale, against, runs } = readArguments();
  const other = against === undefined ? undefined : buildCommit(packageRoot, against);
  const machine = `${availableParallelism()} x ${cpus()[0]?.model}, ${(totalmem() / 2 ** 30).toFixed(0)} GiB`;
  console.log(`${machine}, Node ${process.version}, load ${loadavg()[0].toFixed(1)}`);
  const runnable = chosen.filter(hasItsTools);
  const hasPassed = await (other ? holdToCommit(runnable, other, { scale, runs }) : holdToTargets(runnable, scale));
  console.log(`\nThe run took ${(process.uptime() / 60).toFixed(1)} minutes.`);
  return hasPassed ? 0 : 1;
}

main().then(
  (exitCode) => (process.exitCode = exitCode),
  (error: unknown) => {
    console.error(messageOf(error));
    process.exitCode = 2;
  },
);
