import { ok } from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { moovProgram } from '../../test/support/moov';
import { type Benchmark, figure, race } from '../benchmark';
import { timeProcess } from '../process';
import { payroll, writeSample } from './sample-payroll';

const ENTRIES = 500_000;
const ROUNDS = 5;

/** Both sides start with the entries in memory, check them, and end with the same bytes in a file. */
export const nachaWrite: Benchmark = {
  name: 'nacha-write',
  tools: ['go'],
  run({ folder, scaled }) {
    const entries = scaled(ENTRIES);
    const [ours, theirs] = [join(folder, 'fisc.ach'), join(folder, 'moov.ach')];
    // Cloning gives flat strings, as a database would; V8 would otherwise finish joining them while it is timed.
    const batches = Array.from(payroll(entries), (batch) => structuredClone(batch));
    const { fisc, moov } = race(
      {
        fisc() {
          const started = performance.now();
          writeSample(ours, batches);
          return { seconds: (performance.now() - started) / 1000 };
        },
        moov: () => ({
          seconds: JSON.parse(timeProcess(moovProgram(), 'write', String(entries), theirs).stdout).writeSeconds,
        }),
      },
      ROUNDS,
    );
    ok(readFileSync(ours).equals(readFileSync(theirs)), 'The two writers made different files');
    return [
      {
        what: `Write ${figure(entries)} PPD entries, against moov's Writer`,
        value: moov.seconds / fisc.seconds,
        unit: 'x',
        target: { atLeast: 1 },
        detail: `${fisc.seconds.toFixed(2)} s against ${moov.seconds.toFixed(2)} s`,
      },
    ];
  },
};
