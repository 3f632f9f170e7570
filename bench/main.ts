// `npm run bench [-- NAME…]`: runs the benchmarks, prints each figure beside its target, and fails if one is missed.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { findTool } from '../test/support/tools';
import type { Benchmark, Measurement } from './benchmark';
import { nachaMemory } from './nacha/memory';
import { nachaRead } from './nacha/read';
import { nachaWrite } from './nacha/write';

const BENCHMARKS: Benchmark[] = [nachaRead, nachaWrite, nachaMemory];

const isMet = ({ value, target }: Measurement) =>
  !target || ('atLeast' in target ? value >= target.atLeast : value <= target.atMost);

function cellsOf(measurement: Measurement): string[] {
  const { what, value, unit, target, detail } = measurement;
  const goal = target && ('atLeast' in target ? `>= ${target.atLeast}` : `<= ${target.atMost}`);
  const verdict = isMet(measurement) ? 'met' : 'MISSED';
  return [what, `${value.toFixed(value < 10 ? 2 : 0)} ${unit}`, goal ? `${goal} ${unit}, ${verdict}` : '', detail];
}

function printTable(rows: string[][]): void {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const print = (row: string[]) => console.log(`| ${row.map((cell, at) => cell.padEnd(widths[at])).join(' | ')} |`);
  [rows[0], widths.map((width) => '-'.repeat(width)), ...rows.slice(1)].forEach(print);
}

async function run(benchmark: Benchmark): Promise<Measurement[]> {
  const missing = benchmark.tools?.filter((tool) => !findTool(tool)) ?? [];
  if (missing.length > 0) {
    console.log(`Skipped ${benchmark.name}: it needs ${missing.join(', ')}.`);
    return [];
  }
  console.log(`Running ${benchmark.name}…`);
  const folder = mkdtempSync(join(tmpdir(), 'fisc-bench-'));
  try {
    return await benchmark.run(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function main(names: string[]): Promise<number> {
  const known = BENCHMARKS.map(({ name }) => name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) {
    console.error(`There is no benchmark ${unknown}. Choose from: ${known.join(', ')}.`);
    return 2;
  }
  console.log(
    `${availableParallelism()} x ${cpus()[0]?.model}, Node ${process.version}, load ${loadavg()[0].toFixed(1)}`,
  );
  const measurements: Measurement[] = [];
  for (const benchmark of BENCHMARKS) {
    if (names.length === 0 || names.includes(benchmark.name)) measurements.push(...(await run(benchmark)));
  }
  printTable([['What', 'Measured', 'Target', 'From'], ...measurements.map(cellsOf)]);
  return measurements.every(isMet) ? 0 : 1;
}

void main(process.argv.slice(2)).then((exitCode) => (process.exitCode = exitCode));
