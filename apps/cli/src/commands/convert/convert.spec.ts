import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import writeXlsxFile from 'write-excel-file/node';
import { declareConvert } from '../convert';

const folder = mkdtempSync(join(tmpdir(), 'fisc-convert-'));
const output = join(folder, 'output');
afterAll(() => rmSync(folder, { recursive: true }));

async function convert(content, ...flags) {
  const input = join(folder, 'input');
  writeFileSync(input, content);
  rmSync(output, { force: true });
  const program = new Command().exitOverride();
  declareConvert(program);
  await program.parseAsync(['convert', input, '--output', output, ...flags], { from: 'user' });
  return readFileSync(output);
}

const PX = [
  'B PX  011 B00001                      0110000000012345OB00001      0001',
  'D PX  011 B00001PX  011 DOC00000001 PX011DOC00000001010427           0000000012345O',
  'L PX  011 B00001PX  011 DOC00000001   0070011                 =A1+1             0000000012345O',
]
  .map((line) => `${line.padEnd(150)}\n`)
  .join('');
const SAVED = [
  ['Project charges, January'],
  [
    'Record',
    'Batch agency',
    'Batch number',
    'Document agency',
    'Document no.',
    'Record date',
    'Fund',
    'Agency',
    'Project',
    'Amount',
  ],
  ['Batch', 11, 'B00001'],
  ['Document', null, null, 11, 'DOC00000001', '04-Jan-27'],
  ['Line', null, null, null, null, null, 70, 11, "'=A1+1", '($1,234.56)'],
];
const SAVED_CSV = SAVED.map((row) => row.join(';')).join('\r\n');

it('turns a fixed-width file into JSON', async () => {
  expect(JSON.parse(await convert(PX))).toMatchObject({
    layout: 'PX',
    records: [
      { type: 'batch', fields: { batchAgency: '011', netCents: -123456, documentCount: 1 } },
      { type: 'document', fields: { recordDate: '2027-01-04' } },
      { type: 'line', fields: { fund: '0070', amountCents: -123456 } },
    ],
  });
});

it.each([[['--to', 'json']], [['--to', 'csv']], [['--to', 'fixed', '--encoding', 'ebcdic', '--line-end', 'none']]])(
  'gives the same bytes back after %j',
  async (flags) => {
    expect(String(await convert(await convert(PX, ...flags), '--to', 'fixed'))).toBe(PX);
  },
);

it('writes no formula into CSV', async () => {
  expect(String(await convert(PX, '--to', 'csv'))).toMatch(/,'=A1\+1,.*,-123456,/);
});

it('fills in the totals of a table that someone typed, and restores its zeros', async () => {
  expect(String(await convert(SAVED_CSV, '--layout', 'px'))).toBe(PX);
  const workbook = await writeXlsxFile(
    SAVED.map((row) => row.map((value) => (value === "'=A1+1" ? '=A1+1' : value))),
  ).toBuffer();
  expect(String(await convert(workbook, '--layout', 'px'))).toBe(PX);
});

it('converts payroll earnings both ways', async () => {
  const fixed = '00004200000123420270115REG  0000015000000000008025\n';
  const csv = await convert(fixed, '--to', 'csv');
  expect(String(csv)).toContain('earning,000042,000001234,2027-01-15,REG,150000,80.25');
  expect(String(await convert(String(csv).replace('000042,000001234', '42,1234')))).toBe(fixed);
});

it("uses a site's layout", async () => {
  const layout = join(folder, 'site.json');
  const fields = [{ name: 'amountCents', from: 1, to: 4, type: 'zoned' }];
  writeFileSync(layout, JSON.stringify({ name: 'site', recordLength: 4, records: [{ name: 'item', fields }] }));
  expect(String(await convert('Amount\n-1.21', '--layout', layout, '--from', 'csv'))).toBe('012J\n');
  expect(JSON.parse(await convert('012J', '--layouts', layout)).records[0].fields).toEqual({ amountCents: -121 });
});

it.each([
  ['', [], 1, 'The file is empty'],
  ['hello', [], 1, 'Name it with --layout: CC-APPROVAL, CC, IN'],
  [PX, ['--layout', 'XX'], 2, 'the layouts are CC-APPROVAL, CC, IN'],
  [PX.replace('12345O', '12345P'), [], 1, 'line 1, netCents: It says -1234.57, but'],
  [SAVED_CSV.replace('($1,234.56)', '1.005'), ['--layout', 'PX'], 1, 'row 5, column "Amount"'],
  [SAVED_CSV.replace('B00001', 'B000001'), ['--layout', 'PX'], 1, 'row 3, batchNumber: "B000001" does not fit'],
  ['{"records": [', [], 1, 'not JSON'],
  ['{"layout": "PX", "records": [{"type": "batch"}]}', [], 1, 'records[0].fields'],
  ['{"layout": "PX", "records": [{"type": "batch", "fields": {}}]}', [], 1, 'record 1, batchAgency: It is blank'],
])('writes nothing for faulty input %#', async (content, flags, exitCode, message) => {
  await expect(convert(content, ...flags)).rejects.toMatchObject({
    exitCode,
    message: expect.stringContaining(message),
  });
  expect(existsSync(output)).toBe(false);
});
