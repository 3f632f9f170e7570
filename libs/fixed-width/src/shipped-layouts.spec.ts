import { decodeSample, encodeEbcdic } from '@fisc/text';
import fc from 'fast-check';
import {
  describeFixedWidth,
  inspectFixedWidth,
  loadLayout,
  loadLayouts,
  readFixedWidth,
  recogniseLayout,
  writeFixedWidth,
} from '.';

const layouts = loadLayouts();
const cc = loadLayout('cc');

/** A record from the manuals' positions: `{ 39: '3126' }`. */
const at = (length, parts) =>
  Object.entries(parts)
    .reduce((text, [from, part]) => text.padEnd(from - 1) + part, '')
    .padEnd(length);
const ids = (kind, type) => ({
  1: kind,
  3: type,
  7: '130',
  11: 'B00001',
  ...(kind !== 'B' && { 17: type, 21: '130', 25: 'DOC00000001' }),
});
const documentIds = (type) => ({ ...ids('D', type), 37: `${type}130DOC00000001` });

const batch = (fields) => ({ type: 'batch', fields: { batchAgency: '130', batchNumber: 'B00001', ...fields } });
const document = (fields) => ({
  type: 'document',
  fields: { documentAgency: '130', documentNumber: 'DOC00000001', ...fields },
});
const line = (fields) => ({ type: 'line', fields: { fund: '3126', agency: '130', ...fields } });

const SAMPLES = {
  CC: {
    records: [
      batch(),
      document({ bankAccountCode: '01', description: 'Portal café fees' }),
      line({ objectOrRevenueSource: '41415', amountCents: 1700 }),
      line({ amountCents: -1159, vendorCode: 'V0001819500' }),
    ],
    lines: [
      at(500, { ...ids('B', 'CC'), 39: '0000000000054A', 53: 'B00001', 65: '0001' }),
      at(500, { ...documentIds('CC'), 66: '01', 77: 'Portal cafe', 89: '0000000000054A' }),
      at(500, { ...ids('L', 'CC'), 37: '013126130', 56: '41415', 80: '00000000001700I' }),
      at(500, { ...ids('L', 'CC'), 37: '023126130', 80: '00000000001159D', 136: 'V0001819500' }),
    ],
  },
  IN: {
    records: [
      batch({ batchDate: '2027-01-04' }),
      document({ providerCode: 'P1', providerName: 'Example Paving Co', invoiceType: '1', referenceNumber: 'R9' }),
      line({ amountCents: 123456, appropriationUnit: '2130', location: 'LOC1' }),
    ],
    lines: [
      at(500, { ...ids('B', 'IN'), 39: '00000000123456', 53: 'B00001', 59: '010427', 65: '0001' }),
      at(500, { ...documentIds('IN'), 66: 'P1', 89: '0000000012345F', 103: 'Example Paving Co', 232: '1', 311: 'R9' }),
      at(500, { ...ids('L', 'IN'), 37: '013126130', 80: '0000000012345F', 132: '2130', 159: 'LOC1' }),
    ],
  },
  PO: {
    records: [
      batch(),
      document({ vendorCode: 'V1', billTo: 'ABC' }),
      line({ units: 2, amountCents: 500, location: 'LOC1' }),
    ],
    lines: [
      at(500, { ...ids('B', 'PO'), 39: '00000000000500', 53: 'B00001', 65: '0001' }),
      at(500, { ...documentIds('PO'), 65: 'E', 79: 'V1', 90: '00000000000500', 181: 'ABC' }),
      at(500, { ...ids('L', 'PO'), 37: '01', 53: '3126130', 119: '0000002', 126: '00000000000500', 171: 'LOC1' }),
    ],
  },
  PX: {
    records: [batch(), document(), line({ project: 'PRJ01', units: 3, amountCents: -123456, location: 'LOC1' })],
    lines: [
      at(150, { ...ids('B', 'PX'), 39: '130', 42: '0000000012345O', 56: 'B00001', 68: '0001' }),
      at(150, { ...documentIds('PX'), 63: '0000003', 70: '0000000012345O' }),
      at(150, { ...ids('L', 'PX'), 39: '3126130', 63: 'PRJ01', 74: '0000003', 81: '0000000012345O', 100: 'LOC1' }),
    ],
  },
  'payroll-earnings': {
    records: [
      {
        type: 'earning',
        fields: {
          positionNumber: '42',
          ssn: '900001234',
          transactionDate: '2027-01-15',
          earningsCode: 'REG',
          amountCents: 150000,
          hours: 80.25,
        },
      },
    ],
    lines: [at(50, { 1: '000042', 7: '900001234', 16: '20270115', 24: 'REG', 29: '00000150000', 40: '00000008025' })],
  },
};
const CC_LINES = SAMPLES.CC.lines;
const CC_FILE = CC_LINES.join('\n');

describe.each(Object.entries(SAMPLES))('%s', (name, { records, lines }) => {
  const layout = loadLayout(name);
  const file = `${lines.join('\n')}\n`;

  it('puts each field, count and total at its position', () => {
    expect(writeFixedWidth(layout, records).toString()).toBe(file);
  });

  it.each([
    ['as written', Buffer.from(file)],
    [
      'trimmed, with CRLF and blank lines',
      Buffer.from(`\ufeff${lines.map((text) => text.trimEnd()).join('\r\n\r\n')}`),
    ],
    ['without line breaks', Buffer.from(lines.join(''))],
    ['in EBCDIC', encodeEbcdic(lines.join(''))],
    ['in UTF-16', Buffer.from(file, 'utf16le')],
  ])('is recognised and read back %s', (_, bytes) => {
    expect(recogniseLayout(decodeSample(bytes), layouts)?.name).toBe(name);
    const reading = readFixedWidth(bytes, layout);
    expect(reading.problems).toEqual([]);
    expect(writeFixedWidth(layout, reading.records).toString()).toBe(file);
  });

  it('survives any damage', () => {
    const edit = fc.tuple(
      fc.nat(file.length),
      fc.nat(3),
      fc.string({ unit: fc.constantFrom(...'09BDL}- \né🌮'), maxLength: 3 }),
    );
    fc.assert(
      fc.property(fc.array(edit), (edits) => {
        const text = edits.reduce(
          (was, [from, cut, added]) => was.slice(0, from) + added + was.slice(from + cut),
          file,
        );
        const report = inspectFixedWidth(Buffer.from(text), layout, { records: true });
        expect(report.valid).toBe(report.problems.every(({ severity }) => severity === 'warning'));
        expect(describeFixedWidth(report)[0]).toContain(name);
      }),
    );
  });
});

it.each([
  ['00000000001159D', '00000000001159I', [[2, 'totalCents', 'control_total']]],
  [
    '54AB00001      0001',
    '54BB00001      0002',
    [
      [1, 'netCents', 'control_total'],
      [1, 'documentCount', 'control_count'],
    ],
  ],
  ['00000000001700I', '000000000017.0I', [[3, 'amountCents', 'invalid_field']]],
  ['1 023126', '2 023126', [[4, 'documentNumber', 'mismatch']]],
  [CC_LINES[0], '', [[2, null, 'missing_header']]],
  [CC_FILE, `${CC_FILE}\nX`, [[5, null, 'unknown_record']]],
  [CC_FILE, CC_LINES.join('').slice(0, -9), [[4, null, 'record_length']]],
  [CC_FILE, '\n', [[1, null, 'empty_file']]],
])('finds fault %# of a CC file', (from, to, expected) => {
  const { problems } = readFixedWidth(CC_FILE.replace(from, to), cc);
  expect(problems.map(({ line, field, code }) => [line, field, code])).toEqual(expected);
});

it('takes documents without their batch when lenient', () => {
  expect(inspectFixedWidth(CC_LINES.slice(1).join('\n'), cc, { lenient: true })).toMatchObject({
    valid: true,
    summary: { layout: 'CC', counts: { batch: 0, document: 1, line: 2 }, totalCents: 541 },
  });
});

it.each(['Portal café ', 'Portal café'])('reads UTF-8 padded by characters or by bytes: %j', (description) => {
  const { valid, records } = readFixedWidth(Buffer.from(CC_FILE.replace('Portal cafe ', description)), cc);
  expect([valid, records[1].fields.description]).toEqual([true, 'Portal café']);
});

it('masks a social security number', () => {
  const { records } = inspectFixedWidth(SAMPLES['payroll-earnings'].lines[0], loadLayout('payroll-earnings'), {
    records: true,
  });
  expect(records[0].fields).toMatchObject({ ssn: '****1234', hours: 80.25 });
});

it('recognises no other file', () => {
  for (const text of ['', 'name,amount\nB,1', `101 ${'0'.repeat(90)}`])
    expect(recogniseLayout(text, layouts)).toBeUndefined();
});

it.each([
  [[line({ amountCents: 1, fund: '31260' })], 'fund: "31260" does not fit'],
  [[line({ amountCents: 1.5 })], 'amountCents: "1.5" is not'],
  [[line({ amountCents: 10 ** 14 })], 'does not fit in 14'],
  [[line({ amountCents: -1, action: 'D' })], 'is not an unsigned number'],
  [[line({ amountCents: 1, found: 'x' })], 'found: A line has no such field'],
  [[line({})], 'amountCents: It is blank'],
  [Array(100).fill(line({ amountCents: 1 })), 'lineNumber: "100" does not fit'],
  [[document({ totalCents: 2 }), line({ amountCents: 1 })], 'It says 0.02, but the sum of line.amountCents is 0.01'],
])('refuses to write fault %#', (records, message) => {
  expect(() => writeFixedWidth(cc, [batch(), document(), ...records])).toThrow(message);
});

it('reads back any batches, with totals that are the sums of their lines', () => {
  const listOf = (item) => fc.array(item, { minLength: 1, maxLength: 4 });
  const amount = fc.integer({ min: -(10 ** 12), max: 10 ** 12 });
  const sum = (amounts) => amounts.flat().reduce((a, b) => a + b, 0);
  const options = fc.record({
    encoding: fc.constantFrom('ascii', 'ebcdic'),
    lineEnd: fc.constantFrom('lf', 'crlf', 'none'),
  });
  fc.assert(
    fc.property(listOf(listOf(listOf(amount))), options, (batches, how) => {
      const recordsOf = (amounts) => [document(), ...amounts.map((amountCents) => line({ amountCents }))];
      const records = batches.flatMap((documents) => [batch(), ...documents.flatMap(recordsOf)]);
      const reading = readFixedWidth(writeFixedWidth(cc, records, how), cc);
      const column = (name) => reading.records.flatMap(({ fields }) => fields[name] ?? []);
      expect(reading.problems).toEqual([]);
      expect(column('netCents')).toEqual(batches.map(sum));
      expect(column('totalCents')).toEqual(batches.flat().map(sum));
      expect(column('amountCents')).toEqual(batches.flat(2).map(Math.abs));
    }),
    { numRuns: 50 },
  );
});
