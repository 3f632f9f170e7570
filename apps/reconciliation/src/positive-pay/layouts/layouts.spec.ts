import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadPositivePayLayout, shippedLayoutNames } from './layout';
import { writePositivePayFile } from './write-file';

const FILE = { accountNumber: '1000000001', bankId: '182', createdOn: '2027-01-05' };
const ISSUE = {
  action: 'issue',
  warrantNumber: '4711',
  amountCents: 210_000,
  payeeName: 'Peña Co',
  issuedOn: '2027-01-04',
};
const VOID = { ...ISSUE, action: 'void', amountCents: 5, payeeName: 'N'.repeat(130) };

const load = (name) => loadPositivePayLayout(name, ['issue', 'void']);
const linesOf = (name, records = [ISSUE, VOID]) =>
  writePositivePayFile(load(name), FILE, records).toString().split(/\r?\n/).slice(0, -1);

/** A line of that width, with each text at its position, counted from 1. */
const placed = (width, texts) =>
  Object.entries(texts)
    .reduce((line, [position, text]) => line.padEnd(Number(position) - 1) + text, '')
    .padEnd(width);

describe('the shipped layouts', () => {
  it.each([85, 165])('wells-fargo-%i', (width) => {
    const warrant = { 1: '0000004711', 11: '010427', 17: '000001000000001' };
    expect(linesOf(`wells-fargo-${width}`)).toEqual([
      placed(width, { 1: '*03', 4: '00182', 9: '000001000000001', 24: '0' }),
      placed(width, { ...warrant, 32: '320', 35: '0000210000', 45: 'Pena Co' }),
      placed(width, { ...warrant, 32: '430', 35: '0000000005', 45: 'N'.repeat(width - 45) }),
      placed(width, { 1: '&', 16: '0000002', 26: '0000000210005' }),
    ]);
  });

  it('key-136', () => {
    const warrant = { 1: '00000001000000001', 18: '0000004711', 28: '20270104' };
    expect(linesOf('key-136')).toEqual([
      placed(136, { ...warrant, 36: '0000210000', 62: 'Pena Co' }),
      placed(136, { ...warrant, 36: '0000000005', 46: 'V', 62: 'N'.repeat(75) }),
    ]);
  });

  it('ascender-100', () => {
    const warrant = { 1: '001000000001', 16: '0000004711', 38: '20270104' };
    expect(linesOf('ascender-100')).toEqual([
      placed(100, { ...warrant, 26: '000000210000', 47: 'Pena Co' }),
      placed(100, { ...warrant, 13: '2', 26: '000000000005', 47: 'N'.repeat(54) }),
    ]);
  });

  it('chase-csv', () => {
    expect(linesOf('chase-csv', [{ ...ISSUE, payeeName: '@Sample "A", Inc' }, VOID])).toEqual([
      'I,1000000001,4711,010427,2100.00,"@Sample ""A"", Inc"',
      `C,1000000001,4711,010427,0.05,${'N'.repeat(40)}`,
    ]);
  });

  it("are all marked as needing the bank's confirmation", () => {
    for (const name of shippedLayoutNames()) {
      const actions = name.startsWith('decisions') ? ['pay', 'return'] : ['issue', 'void'];
      expect(loadPositivePayLayout(name, actions)).toMatchObject({ name, needsBankConfirmation: true });
    }
  });

  it('refuse an amount that does not fit, and never cut it', () => {
    expect(() => linesOf('key-136', [{ ...ISSUE, amountCents: 10_000_000_000 }])).toThrow(/does not fit/);
  });
});

describe("a site's layout", () => {
  const folder = mkdtempSync(join(tmpdir(), 'fisc-test-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  const columns = [{ value: 'warrantNumber', heading: 'Serial' }, {}, { constant: 'US' }, { value: 'code' }];
  const SITE = { name: 'our-bank', codes: { issue: 'IS', void: 'CN' }, csv: { columns } };
  const fixedWidth = (name, field) => ({
    recordLength: 9,
    records: [{ name, fields: [{ name: field, from: 1, to: 9 }] }],
  });

  function saved(layout) {
    const path = join(folder, 'layout.json');
    writeFileSync(path, typeof layout === 'string' ? layout : `\uFEFF${JSON.stringify(layout)}`);
    return path;
  }

  it('is read from its path', () => {
    expect(linesOf(saved(SITE))).toEqual(['Serial,,,', '4711,,US,IS', '4711,,US,CN']);
  });

  it.each([
    [{ ...SITE, codes: { issue: '', void: '' } }, /must differ/],
    [{ ...SITE, csv: { columns: columns.slice(0, 1) } }, /has no code/],
    [{ ...SITE, csv: { columns: [{ value: 'payee' }] } }, /csv\.columns\.0\.value/],
    [{ ...SITE, csv: undefined }, /either csv or fixedWidth/],
    [{ ...SITE, csv: undefined, fixedWidth: fixedWidth('detail', 'serial') }, /serial is not one of/],
    [{ ...SITE, csv: undefined, fixedWidth: fixedWidth('line', 'code') }, /no detail record/],
    ['{ "name": ', /JSON/],
  ])('is refused with its fault: %#', (layout, fault) => {
    expect(() => load(saved(layout))).toThrow(fault);
  });

  it('is told from a misspelled name', () => {
    expect(() => load('chase')).toThrow(/no file, and not one of .*chase-csv/);
  });
});
