/** One row of the table. Speed is always a ratio between two things measured in the same run. */
export interface Measurement {
  what: string;
  value: number;
  /** `x` for a ratio. */
  unit: string;
  target?: { atLeast: number } | { atMost: number };
  /** The figures behind the value. */
  detail: string;
  /** Fisc's own rate. `--against` compares that of a benchmark's first row. */
  perSecond?: number;
}

export interface Run {
  /** The built `fisc` command to measure. */
  bin: string;
  /** Empty, and removed afterwards. */
  folder: string;
  /** A full-size count, as `--scale` shrinks it. */
  scaled(count: number): number;
}

export interface Benchmark {
  /** As given to `npm run bench -- NAME`. */
  name: string;
  /** Outside programs, such as `go`. Without them the benchmark is named as skipped. */
  tools?: string[];
  /** It times `bin` alone, and its first row has a rate, so `--against` can run it. */
  isComparable?: boolean;
  run(run: Run): Measurement[] | Promise<Measurement[]>;
}

export const figure = (count: number): string => Math.round(count).toLocaleString('en-US');

export const percentile = (values: number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)];

export const median = (values: number[]): number => percentile(values, 0.5);

export async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}

/** Runs the contestants in turn, round after round, so that a busy moment does not fall on one alone. */
export function race<Name extends string, Result extends { seconds: number }>(
  contestants: Record<Name, () => Result>,
  rounds = 3,
): Record<Name, Result> {
  const names = Object.keys(contestants) as Name[];
  const results = Array.from({ length: rounds }, () => names.map((name) => contestants[name]()));
  const middle = (index: number) =>
    results.map((round) => round[index]).sort((a, b) => a.seconds - b.seconds)[Math.floor(rounds / 2)];
  return Object.fromEntries(names.map((name, index) => [name, middle(index)])) as Record<Name, Result>;
}
