import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspectFixedWidth, loadLayout, loadLayouts, parseLayout, readFixedWidth, writeFixedWidth } from '.';

const layoutOf = (...fields) => ({ name: 'site', recordLength: 10, records: [{ name: 'item', fields }] });

describe('a layout with a header and a trailer', () => {
  const layout = parseLayout({
    name: 'checks',
    recordLength: 20,
    records: [
      {
        name: 'header',
        fields: [
          { name: 'mark', from: 1, to: 3, constant: '*03' },
          { name: 'accountNumber', from: 4, to: 13, type: 'digits' },
        ],
      },
      {
        name: 'detail',
        fields: [
          { name: 'serial', from: 1, to: 6, type: 'digits' },
          { name: 'amountCents', from: 7, to: 12, type: 'number' },
        ],
      },
      {
        name: 'trailer',
        fields: [
          { name: 'mark', from: 1, to: 1, constant: '&' },
          { name: 'count', from: 2, to: 4, type: 'number', count: 'detail' },
          { name: 'totalCents', from: 5, to: 12, type: 'number', sum: 'detail.amountCents' },
        ],
      },
    ],
  });
  const lines = ['*030000123456', '000017000250', '000018000100', '&00200000350'];

  it('computes the trailer', () => {
    const records = [
      { type: 'header', fields: { accountNumber: '123456' } },
      { type: 'detail', fields: { serial: '17', amountCents: 250, payee: 'not in this layout' } },
      { type: 'detail', fields: { serial: '18', amountCents: 100 } },
      { type: 'trailer', fields: {} },
    ];
    const file = writeFixedWidth(layout, records, { ignoreUnknownFields: true }).toString();
    expect(file).toBe(lines.map((line) => `${line.padEnd(20)}\n`).join(''));
    expect(inspectFixedWidth(file + file, layout, { records: true })).toMatchObject({
      valid: true,
      records: { 0: { fields: { accountNumber: '****3456' } } },
    });
  });

  it.each([
    [lines.slice(0, 3), ['missing_trailer']],
    [[...lines, lines[1]], ['missing_trailer']],
    [lines.toSpliced(1, 1), ['control_count', 'control_total']],
    [lines.with(1, '000017000250  X'), ['filler_not_blank']],
  ])('checks %j', (changed, codes) => {
    expect(readFixedWidth(changed.join('\n'), layout).problems.map(({ code }) => code)).toEqual(codes);
  });
});

it.each([
  [{ type: 'date', format: 'MM/DD/YYYY' }, '2027-02-03', '02/03/2027', '02/30/2027'],
  [{ type: 'date', format: 'YYMMDD' }, '1999-04-19', '990419', '99 419'],
  [{ type: 'date', format: 'YYDDD' }, '2028-12-31', '28366', '27366'],
  [{ type: 'decimal' }, -1250, '-0012.50', '00001250'],
  [{ type: 'zoned', decimals: 2 }, -1.1, '011}', '1.10'],
])('writes and reads a field of %j', (settings, value, text, wrong) => {
  const layout = parseLayout({
    ...layoutOf({ name: 'value', from: 1, to: text.length, ...settings }),
    lineEnd: 'none',
  });
  expect(writeFixedWidth(layout, [{ type: 'item', fields: { value } }]).toString()).toBe(text.padEnd(10));
  expect(readFixedWidth(text, layout).records[0].fields).toEqual({ value });
  expect(readFixedWidth(wrong, layout).problems).toMatchObject([{ field: 'value', code: 'invalid_field' }]);
});

it.each([
  [null, 'the layout must be an object'],
  [{ name: 'site' }, 'recordLength is missing; records is missing'],
  [
    layoutOf({ name: 'a', from: '1', to: 2, typ: 'x' }),
    /fields\[a\].from must be a whole number.*fields\[a\].typ is not a known/,
  ],
  [layoutOf({ name: 'a', from: 1, to: 11 }), "ends past the record's length of 10"],
  [layoutOf({ name: 'b', from: 2, to: 3 }, { name: 'a', from: 1, to: 2 }), 'fields[b] overlaps a'],
  [layoutOf({ name: 'a', from: 1, to: 6, type: 'date', format: 'MMMMYY' }), 'needs a format'],
  [layoutOf({ name: 'a', from: 1, to: 1, constant: 'AB' }), 'cannot hold its constant'],
  [layoutOf({ name: 'a', from: 1, to: 2, type: 'number', sum: 'item.b' }), 'sums item.b, which is no field'],
  [
    { ...layoutOf(), records: [{ name: 'a', parent: 'a', fields: [{ name: 'b', from: 1, to: 1 }] }] },
    'after its parent',
  ],
])('names the fault of layout %#', (json, fault) => {
  expect(() => parseLayout(json)).toThrow(fault);
});

it("lets a site's files add and replace layouts", () => {
  const folder = mkdtempSync(join(tmpdir(), 'fisc-layouts-'));
  try {
    const site = layoutOf({ name: 'a', from: 1, to: 2 });
    writeFileSync(join(folder, 'new.json'), `\ufeff${JSON.stringify(site)}`);
    writeFileSync(join(folder, 'ours.json'), JSON.stringify({ ...site, name: 'CC' }));
    expect(loadLayouts(folder).map(({ name }) => name)).toEqual([
      'site',
      'CC',
      'CC-APPROVAL',
      'IN',
      'payroll-earnings',
      'PO',
      'PX',
    ]);
    expect(loadLayout('CC', join(folder, 'ours.json')).recordLength).toBe(10);
    writeFileSync(join(folder, 'broken.json'), '{');
    expect(() => loadLayouts(folder)).toThrow('broken.json is not a usable layout');
  } finally {
    rmSync(folder, { recursive: true });
  }
});
