/** One row of the table. Speed is always a ratio between two things measured in the same run. */
export interface Measurement {
  what: string;
  value: number;
  /** `x` for a ratio. */
  unit: string;
  target?: { atLeast: number } | { atMost: number };
  /** The figures behind the value. */
  detail: string;
}

export interface Benchmark {
  /** As given to `npm run bench -- NAME`. */
  name: string;
  /** Outside programs, such as `go`. Without them the benchmark is named as skipped. */
  tools?: string[];
  /** `folder` is empty, and is removed afterwards. */
  run(folder: string): Measurement[] | Promise<Measurement[]>;
}

/** Runs the contestants in turn, round after round, so that a busy moment does not fall on one alone. */
export function race<Name extends string, Result extends { seconds: number }>(
  contestants: Record<Name, () => Result>,
  rounds = 3,
): Record<Name, Result> {
  const names = Object.keys(contestants) as Name[];
  const results = Array.from({ length: rounds }, () => names.map((name) => contestants[name]()));
  const median = (index: number) =>
    results.map((round) => round[index]).sort((a, b) => a.seconds - b.seconds)[Math.floor(rounds / 2)];
  return Object.fromEntries(names.map((name, index) => [name, median(index)])) as Record<Name, Result>;
}
