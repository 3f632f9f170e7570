import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findTool } from '../test/support/tools';
import type { Benchmark, Measurement } from './benchmark';

/** Says so if it has not. */
export function hasItsTools({ name, tools = [] }: Benchmark): boolean {
  const missing = tools.filter((tool) => !findTool(tool));
  if (missing.length > 0) console.log(`Skipped ${name}: it needs ${missing.join(', ')}.`);
  return missing.length === 0;
}

/** Undefined after a failure, which does not cost the other benchmarks' figures. */
export async function runOnce(benchmark: Benchmark, bin: string, scale: number): Promise<Measurement[] | undefined> {
  const folder = mkdtempSync(join(tmpdir(), 'fisc-bench-'));
  try {
    return await benchmark.run({ bin, folder, scaled: (count) => Math.ceil(count * scale) });
  } catch (error) {
    console.error(`${benchmark.name} failed:`, error);
    return undefined;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
