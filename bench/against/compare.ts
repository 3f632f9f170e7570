import { type Benchmark, figure, median } from '../benchmark';
import { FISC } from '../process';
import { runOnce } from '../run-once';
import type { Build } from './build-commit';

const THIS_TREE: Build = { name: 'this tree', bin: FISC };
const LEAST_RATIO = 0.9;

interface Size {
  scale: number;
  runs: number;
}

/** Each build's rates, or undefined after a failure. They take turns to go first, so that drift favours neither. */
async function ratesOf(benchmark: Benchmark, builds: Build[], { scale, runs }: Size): Promise<number[][] | undefined> {
  const rates = new Map(builds.map((build): [Build, number[]] => [build, []]));
  for (let run = 1; run <= runs; run += 1) {
    for (const build of run % 2 === 1 ? builds : builds.toReversed()) {
      const rate = (await runOnce(benchmark, build.bin, scale))?.[0].perSecond;
      const outcome = rate === undefined ? 'failed' : `${figure(rate)} a second`;
      console.log(`${benchmark.name}, run ${run} of ${runs}, ${build.name}: ${outcome}`);
      if (rate === undefined) return undefined;
      rates.get(build).push(rate);
    }
  }
  return [...rates.values()];
}

const withSpread = (rates: number[]) =>
  `${figure(median(rates))} (${figure(Math.min(...rates))} to ${figure(Math.max(...rates))})`;

function rowOf(name: string, rates: number[][] | undefined): { cells: string[]; isMet: boolean } {
  if (!rates) return { cells: [name, '', '', '', 'FAILED'], isMet: false };
  const [theirs, ours] = rates;
  const ratio = median(ours) / median(theirs);
  const isMet = ratio >= LEAST_RATIO;
  const verdict = `>= ${LEAST_RATIO} x, ${isMet ? 'met' : 'MISSED'}`;
  return { cells: [name, withSpread(theirs), withSpread(ours), `${ratio.toFixed(3)} x`, verdict], isMet };
}

/** Whether this tree's median is at most a tenth slower than the other build's, on every benchmark. */
export async function holdToCommit(benchmarks: Benchmark[], other: Build, size: Size): Promise<boolean> {
  const rows = [];
  for (const benchmark of benchmarks)
    rows.push(rowOf(benchmark.name, await ratesOf(benchmark, [other, THIS_TREE], size)));
  console.log(
    `\n| Median a second (lowest to highest) | ${other.name} | This tree | Ratio | Target |\n|---|---|---|---|---|`,
  );
  for (const { cells } of rows) console.log(`| ${cells.join(' | ')} |`);
  return rows.every(({ isMet }) => isMet);
}
