import { deepStrictEqual, strictEqual } from 'node:assert';
import { join } from 'node:path';
import { moovProgram } from '../../test/support/moov';
import { type Benchmark, figure, type Measurement, race } from '../benchmark';
import { describeRun, FISC, type ProcessRun, timeProcess } from '../process';
import { payroll, vendorPayments, writeSample } from './sample-payroll';

const ENTRIES = 500_000;
const CTX_ENTRIES = 100_000;
const NODE_NACHA = `
  const { data } = require(process.argv[1]).from(require('node:fs').readFileSync(process.argv[2], 'utf8'));
  console.log(data.batches.reduce((count, batch) => count + batch.entries.length, 0));`;

const ratio = (what: string, ours: ProcessRun, theirs: ProcessRun, atLeast?: number): Measurement => ({
  what,
  value: theirs.seconds / ours.seconds,
  unit: 'x',
  target: atLeast ? { atLeast } : undefined,
  detail: `${describeRun(ours)} against ${describeRun(theirs)}`,
});

function againstMoov(path: string) {
  const program = moovProgram();
  const runs = race({
    fisc: () => timeProcess(process.execPath, FISC, 'inspect', path, '--json'),
    moov: () => timeProcess(program, 'read', path),
  });
  deepStrictEqual(JSON.parse(runs.fisc.stdout).summary, JSON.parse(runs.moov.stdout).summary);
  return runs;
}

export const nachaRead: Benchmark = {
  name: 'nacha-read',
  tools: ['go'],
  run({ folder, scaled }) {
    const [entries, ctxEntries] = [scaled(ENTRIES), scaled(CTX_ENTRIES)];
    const path = writeSample(join(folder, 'payroll.ach'), payroll(entries));
    const ppd = againstMoov(path);
    const library = require.resolve('@midlandsbank/node-nacha');
    const { nodeNacha } = race({ nodeNacha: () => timeProcess(process.execPath, '-e', NODE_NACHA, library, path) });
    strictEqual(Number(nodeNacha.stdout), entries);
    const ctx = againstMoov(writeSample(join(folder, 'vendors.ach'), vendorPayments(ctxEntries)));
    return [
      ratio(`Inspect ${figure(entries)} PPD entries, against moov's Reader and Validate`, ppd.fisc, ppd.moov, 2),
      ratio('The same, against node-nacha, which checks nothing', ppd.fisc, nodeNacha),
      ratio(
        `Inspect ${figure(ctxEntries)} CTX entries and their 820s, against moov, which reads no 820`,
        ctx.fisc,
        ctx.moov,
      ),
    ];
  },
};
