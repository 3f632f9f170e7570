import { spawnSync } from 'node:child_process';
import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { loadLayout, writeFixedWidth } from '@fisc/fixed-width';
import { writeNacha } from '@fisc/nacha';
import { encodeEbcdic } from '@fisc/text';
import { BANK, batch, FILE, KINDS, payment } from '../../libs/nacha/src/testing/samples';
import { newFolder } from '../support/files';
import { FISC_BIN } from '../support/fisc-process';

const folder = newFolder();

const CTX = writeNacha(BANK, FILE, KINDS['CTX with a credit memo']);
const BAI2 = [
  '01,BANK,STATE,270107,0000,1,,,2/',
  '02,,BANK,1,270106,,USD,/',
  '03,1000000001,,015,-100,,/',
  '16,475,300,,,17,Warrant',
  '49,200,3/',
  '98,200,1,5/',
  '99,200,1,7/',
].join('\n');

function saved(content, name = 'file') {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const run = (args, { node = [], input } = {}) =>
  spawnSync(process.execPath, [...node, FISC_BIN, 'inspect', ...args], { encoding: 'utf8', input, maxBuffer: 1 << 26 });

function json(path, ...flags) {
  const { status, stdout } = run([path, '--json', ...flags]);
  return { status, ...JSON.parse(stdout) };
}

describe('fisc inspect', () => {
  it('prints a summary with the remittance decoded and accounts masked', () => {
    const { status, stdout } = run([saved(CTX)]);
    expect(status).toBe(0);
    expect(stdout).toMatch(/\$900\.00 +Example Paving C +876543212 \*{4}1234 +checking credit/);
    expect(stdout).toContain('Credit memo C17, -$80.00');
    expect(stdout).toContain('Debits $0.00, credits $900.00');
    expect(stdout).not.toContain('5550001234');
  });

  it('prints JSON, also for EBCDIC on standard input', () => {
    expect(JSON.parse(run(['-', '--json'], { input: encodeEbcdic(CTX.toString()) }).stdout)).toEqual({
      format: 'nacha',
      valid: true,
      summary: { batches: 1, entries: 1, addenda: 6, debitCents: 0, creditCents: 90000 },
      problems: [],
    });
  });

  it('adds every record of a file that comes in many pieces', () => {
    const path = saved(writeNacha(BANK, FILE, [batch('PPD', Array(1996).fill(payment()))]));
    const { records, valid } = json(path, '--records');
    expect([valid, records.length, records.at(-1).type]).toEqual([true, 2000, 'File control']);
    expect(run([saved(CTX), '--records']).stdout).toMatch(/13-29 +account number +\*{4}1234/);
  });

  it('exits with 1 for a cut-off file, and with 0 for a fragment under --lenient', () => {
    expect(json(saved(CTX.subarray(0, 220)))).toMatchObject({
      status: 1,
      format: 'nacha',
      valid: false,
      problems: expect.arrayContaining([
        {
          severity: 'error',
          line: 3,
          field: 'amount',
          code: 'not_numeric',
          message: expect.stringContaining('cut off'),
        },
      ]),
    });
    expect(json(saved(CTX.subarray(95, 9 * 95)), '--lenient')).toMatchObject({ status: 0, summary: { entries: 1 } });
  });

  it('recognises BAI2', () => {
    const report = json(saved(BAI2), '--records');
    expect(report).toMatchObject({
      status: 0,
      format: 'bai2',
      summary: { accounts: 1, details: 1, debitCents: 300, creditCents: 0 },
    });
    expect(JSON.stringify(report.records)).toContain('"****0001"');
  });

  it('recognises a SAAS file, or takes the name of its layout', () => {
    const path = saved(
      writeFixedWidth(loadLayout('CC'), [
        { type: 'batch', fields: { batchAgency: '130', batchNumber: 'B00001' } },
        { type: 'document', fields: { documentAgency: '130', documentNumber: 'DOC00000001' } },
        { type: 'line', fields: { fund: '3126', agency: '130', amountCents: 1700 } },
      ]),
    );
    expect(run([path])).toMatchObject({ status: 0, stdout: expect.stringContaining('$17.00') });
    expect(json(path, '--layout', 'PO')).toMatchObject({ status: 1, format: 'fixed-width' });
    expect(run([path, '--layout', 'none']).status).toBe(2);
  });

  it.each([
    ['empty_file', ''],
    ['binary_file', Buffer.from(Array.from({ length: 5000 }, (_, at) => (at * 37) % 256))],
    ['wrong_file_type', gzipSync(CTX)],
    ['wrong_file_type', `{\\rtf1\\ansi\n${CTX}}`],
    ['unknown_format', 'Dear bank,\nplease find the file attached.\n'],
  ])('refuses with %s', (code, content) => {
    expect(json(saved(content))).toMatchObject({ status: 1, valid: false, problems: [{ severity: 'error', code }] });
  });

  it('refuses an oversized file unread, and states the limit', () => {
    const path = saved(CTX, 'sparse');
    truncateSync(path, 1_000_000_001);
    expect(json(path)).toMatchObject({
      status: 1,
      problems: [{ code: 'file_too_large', message: expect.stringContaining('1000 MB') }],
    });
  });

  it('exits with 2 for a file that it cannot open, or a wrong flag', () => {
    expect(run([join(folder, 'absent')])).toMatchObject({ status: 2, stderr: expect.stringContaining('no such file') });
    expect(run([folder])).toMatchObject({ status: 2, stderr: expect.stringContaining('folder') });
    expect(run([saved(CTX), '--nonsense']).status).toBe(2);
  });

  it("keeps a file's control characters from the terminal", () => {
    expect(run([saved(CTX.toString().replace('Example', '\x1b[2Jple'))]).stdout).toContain('?[2Jple Paving');
  });

  it('loads no package but the command-line parser, and so no Nest', () => {
    const hook = saved("process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')));", 'hook.cjs');
    const { stderr } = run([saved(CTX)], { node: ['--require', hook] });
    expect(new Set(stderr.match(/(?<=node_modules\/)[^/]+/g))).toEqual(new Set(['commander']));
  });
});
