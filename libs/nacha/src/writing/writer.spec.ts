import { toAscii } from '@fisc/text';
import fc from 'fast-check';
import { NachaWriter, readNacha, traceNumber, validateNacha, writeNacha } from '..';
import { answer, batchHeader, bytesOf, entry, fileOf, note, padded } from '../testing/by-position';
import {
  anyFile,
  BANK,
  batch,
  corrected,
  FILE,
  NEW_VALUES,
  OFFSET_ACCOUNT,
  payment,
  returned,
} from '../testing/samples';

const write = (batches, bank = {}, file = {}) => writeNacha({ ...BANK, ...bank }, { ...FILE, ...file }, batches);
const entriesOf = (bytes) => readNacha(bytes).batches.flatMap(({ entries }) => entries);
const refusal = (field) => expect.objectContaining({ name: 'NachaWriteError', field });

describe('the records', () => {
  it.each([
    ['PPD', payment(), [entry()]],
    ['CCD', payment({ addenda: ['RMR*IV*A1\\'] }), [entry({ addenda: true }), note('RMR*IV*A1\\')]],
    [
      'CTX',
      payment({ addenda: ['ONE', ' TWO', 'THREE'] }),
      [
        entry({ addenda: true, parts: { 55: '0003SAMPLE EMPLOYEE   ' } }),
        note('ONE'),
        note(' TWO', 2),
        note('THREE', 3),
      ],
    ],
    ['PPD', returned('R03'), [entry({ code: '21', addenda: true }), answer('99', 'R03')]],
    [
      'COR',
      corrected('C03', NEW_VALUES),
      [entry({ code: '21', cents: 0, addenda: true }), answer('98', 'C03', { 36: '111111118', 48: '77700098765' })],
    ],
  ])('of a %s entry stand at their positions', (secCode, input, records) => {
    const expected = bytesOf(padded(fileOf([batchHeader(secCode), ...records])));
    expect(write([batch(secCode, [input])]).toString()).toBe(expected.toString());
  });

  it('are ASCII, with names folded and shortened', () => {
    const bytes = write([batch('PPD', [payment({ name: 'José Weiß 🙂\nof a Very Long Name' })])]);
    expect(bytes.toString('latin1')).toMatch(/^([ -~]{94}\n){10}$/);
    expect(entriesOf(bytes)[0].name).toBe('Jose Weiss ? of a Very');
  });

  it('keep the last ten digits of the entry hash', () => {
    const lines = write([batch('PPD', Array(200).fill(payment()))])
      .toString()
      .split('\n');
    // 200 × 87654321 = 17530864200
    expect([lines[202].slice(10, 20), lines[203].slice(21, 31)]).toEqual(['7530864200', '7530864200']);
  });
});

describe("a bank's settings", () => {
  const records = fileOf([batchHeader('PPD'), entry()]);

  it.each([
    [{ lineEnding: 'crlf' }, `${padded(records).join('\r\n')}\r\n`],
    [{ lineEnding: 'none' }, padded(records).join('')],
    [{ padToBlocks: false }, `${records.join('\n')}\n`],
  ])('follows %j', (bank, text) => {
    expect(write([batch('PPD', [payment()])], bank).toString()).toBe(text);
  });

  it('right-justifies a nine-digit origin', () => {
    expect(write([batch('PPD', [payment()])], { immediateOrigin: '123456780' }).toString('latin1', 13, 23)).toBe(
      ' 123456780',
    );
  });

  it('balances each batch by its net, in as many offsets as it takes', () => {
    const large = payment({ amountCents: 6_000_000_000 });
    const batches = [
      batch('PPD', [large, large], { serviceClass: 'credits' }),
      batch('CTX', [payment({ transactionCode: '27' })], { description: 'REVERSAL' }),
      batch('CCD', [payment({ transactionCode: '23', amountCents: 0 })]),
    ];
    const file = readNacha(write(batches, { offsetAccount: OFFSET_ACCOUNT }));
    expect(file).toMatchObject({ problems: [], summary: { debitCents: 12_000_012_345, creditCents: 12_000_012_345 } });
    const offsets = file.batches.map(({ entries }) =>
      entries
        .filter((each) => each.accountNumber === '1000000001')
        .map((each) => [each.transactionCode, each.amountCents]),
    );
    expect(offsets).toEqual([
      [
        ['27', 9_999_999_999],
        ['27', 2_000_000_001],
      ],
      [['22', 12345]],
      [],
    ]);
  });

  it("numbers offsets from the caller's sequence", () => {
    const entries = [payment({ traceNumber: '123456780000500' })];
    const bytes = write(
      [batch('PPD', entries)],
      { offsetAccount: OFFSET_ACCOUNT },
      { nextTraceNumber: () => '123456780000900' },
    );
    expect(entriesOf(bytes).map((each) => each.traceNumber)).toEqual(['123456780000500', '123456780000900']);
  });
});

describe('refusals', () => {
  it.each([
    ['routing number', { routingNumber: '123456789' }],
    ['account number', { accountNumber: '123456789012345678' }],
    ['account number', { accountNumber: '12３45' }],
    ['account number', { accountNumber: ' ' }],
    ['amount', { amountCents: 10_000_000_000 }],
    ['amount', { amountCents: 1.5 }],
    ['amount', { amountCents: -1 }],
    ['amount', { amountCents: 0 }],
    ['amount', { transactionCode: '23' }],
    ['transaction code', { transactionCode: '25' }],
    ['transaction code', { transactionCode: '27' }],
    ['transaction code', { transactionCode: '21' }],
    ['transaction code', { transactionCode: '24', amountCents: 0 }],
    ['transaction code', returned('R03')],
    ['SEC code', corrected('C01', NEW_VALUES)],
    ['name', { name: '' }],
    ['identification number', { identificationNumber: '1234567890123456' }],
    ['trace number', { traceNumber: '876543210000009' }],
    ['trace number', { traceNumber: '123456780000005' }],
    ['trace number', { traceNumber: '123456780000004' }],
    ['addenda', { addenda: ['ONE', 'TWO'] }],
    ['payment information', { addenda: ['X'.repeat(81)] }],
    ['payment information', { addenda: ['TWO\nLINES'] }],
  ])('name the %s of %j, and leave nothing behind', (field, fault) => {
    const [first, second] = [payment({ traceNumber: '123456780000005' }), payment({ name: 'B' })];
    const header = batch('CCD', [first, second], { serviceClass: 'credits' });
    const writer = new NachaWriter(BANK, FILE);
    writer.startBatch(header);
    writer.addEntry(first);
    expect(() => writer.addEntry(payment(fault))).toThrow(refusal(field));
    writer.addEntry(second);
    writer.finish();
    expect(writer.take().toString()).toBe(write([header]).toString());
  });

  const one = [payment()];
  it.each([
    ['immediate origin', () => write([batch('PPD', one)], { immediateOrigin: '12345678901' })],
    ['file ID modifier', () => write([batch('PPD', one)], {}, { modifier: 'a' })],
    ['creation time', () => write([batch('PPD', one)], {}, { createdAt: '24:00' })],
    ['company ID', () => write([batch('PPD', one, { companyId: '12345678901' })])],
    ['company name', () => write([batch('PPD', one, { companyName: '0000' })])],
    ['effective date', () => write([batch('PPD', one, { effectiveDate: '2027-02-29' })])],
    ['SEC code', () => write([batch('WEB', one)])],
    ['batch', () => write([batch('PPD', [])])],
    ['file', () => write([])],
    ['reason code', () => write([batch('PPD', [returned('R99')])])],
    ['corrected data', () => write([batch('COR', [corrected('C03', { routingNumber: '111111118' })])])],
    ['addenda', () => write([batch('CTX', [payment({ addenda: Array(10_000).fill('X') })])])],
    ['total credit', () => write([batch('PPD', Array(101).fill(payment({ amountCents: 9_999_999_999 })))])],
    ['trace number', () => write(Array(2).fill(batch('PPD', [payment({ traceNumber: '123456780000001' })])))],
  ])('name the %s', (field, attempt) => {
    expect(attempt).toThrow(refusal(field));
  });
});

describe('writing piece by piece', () => {
  it('gives the same bytes however often they are taken', () => {
    const entries = [1, 3000, 2, 9999, 1].map((count) => payment({ addenda: Array(count).fill('TEXT') }));
    const writer = new NachaWriter(BANK, FILE);
    writer.startBatch(batch('CTX', []));
    const pieces = entries.map((each, index) => {
      expect(writer.addEntry(each)).toBe(traceNumber(BANK.routingNumber, index + 1));
      return writer.take();
    });
    const summary = { batches: 1, entries: 5, addenda: 13_003, debitCents: 0, creditCents: 5 * 12345 };
    expect(writer.finish()).toEqual({ ...summary, entryHash: 5 * 87654321 });

    const bytes = Buffer.concat([...pieces, writer.take()]);
    expect(bytes.equals(write([batch('CTX', entries)]))).toBe(true);
    expect(validateNacha(bytes)).toEqual({ valid: true, summary, problems: [] });
    expect(() => writer.finish()).toThrow(refusal('file'));
  });

  it('says when a batch control could count no more', () => {
    const writer = new NachaWriter(BANK, FILE);
    writer.startBatch(batch('CTX', []));
    expect([writer.hasRoomFor(9999), writer.hasRoomFor(999_999)]).toEqual([true, false]);
  });
});

it('reads back what it wrote', () => {
  const essence = ({ transactionCode, routingNumber, accountNumber, amountCents, ...rest }, width) => ({
    fields: [transactionCode, routingNumber, accountNumber, amountCents, rest.identificationNumber ?? ''],
    name: toAscii(rest.name).slice(0, width).trim(),
    addenda: (rest.addenda ?? []).map((text) => text.padEnd(80)),
    answer: (rest.return ?? rest.correction)?.code,
  });
  const content = ({ secCode, description, effectiveDate, entries }) => ({
    header: [secCode, description, effectiveDate],
    entries: entries.filter(({ name }) => name !== 'OFFSET').map((each) => essence(each, secCode === 'CTX' ? 16 : 22)),
  });
  fc.assert(
    fc.property(anyFile, ([bank, file, batches]) => {
      const read = readNacha(writeNacha(bank, file, batches));
      expect(read.problems).toEqual([]);
      expect(read.batches.map(content)).toEqual(batches.map(content));
    }),
  );
});
