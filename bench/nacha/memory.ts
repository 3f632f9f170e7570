import { strictEqual } from 'node:assert';
import { join } from 'node:path';
import { type Benchmark, figure } from '../benchmark';
import { describeRun, FISC, peakMegabytesIn, REPORT_PEAK, timeProcess } from '../process';
import { payroll, writeSample } from './sample-payroll';

const ENTRIES = 1_000_000;

export const nachaMemory: Benchmark = {
  name: 'nacha-memory',
  run({ folder, scaled }) {
    const entries = scaled(ENTRIES);
    const path = writeSample(join(folder, 'payroll.ach'), payroll(entries));
    const run = timeProcess(process.execPath, '--require', REPORT_PEAK, FISC, 'inspect', path, '--json');
    strictEqual(JSON.parse(run.stdout).summary.entries, entries);
    return [
      {
        what: `Inspect ${figure(entries)} entries: peak resident memory`,
        value: peakMegabytesIn(run.stderr),
        unit: 'MB',
        target: { atMost: 150 },
        detail: describeRun(run),
      },
    ];
  },
};
