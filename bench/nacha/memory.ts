import { strictEqual } from 'node:assert';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Benchmark } from '../benchmark';
import { describeRun, FISC, timeProcess } from '../process';
import { payroll, writeSample } from './sample-payroll';

const ENTRIES = 1_000_000;
const REPORT_PEAK_KIB = "process.on('exit', () => console.error(process.resourceUsage().maxRSS));";

export const nachaMemory: Benchmark = {
  name: 'nacha-memory',
  run(folder) {
    const path = writeSample(join(folder, 'payroll.ach'), payroll(ENTRIES));
    const hook = join(folder, 'peak.cjs');
    writeFileSync(hook, REPORT_PEAK_KIB);
    const run = timeProcess(process.execPath, '--require', hook, FISC, 'inspect', path, '--json');
    strictEqual(JSON.parse(run.stdout).summary.entries, ENTRIES);
    return [
      {
        what: 'Inspect 1,000,000 entries: peak resident memory',
        value: (Number(run.stderr) * 1024) / 1_000_000,
        unit: 'MB',
        target: { atMost: 150 },
        detail: describeRun(run),
      },
    ];
  },
};
