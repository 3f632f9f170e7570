import { listingListener, NachaScanner, viewRecords, writeNacha } from '..';
import { answer, batchHeader, bytesOf, entry, fileOf, note, put } from '../testing/by-position';
import { BANK, FILE, KINDS } from '../testing/samples';

const EVERY_KIND = writeNacha(BANK, FILE, Object.values(KINDS).flat());

function listing(bytes, maxLines = 1000) {
  const lines = [];
  new NachaScanner(
    {},
    listingListener((line) => lines.push(line), maxLines),
  )
    .write(bytes)
    .end();
  return lines.map((line) => line.trim());
}

/** All that a person could be shown, with the addenda also joined as they would be read. */
function shown(bytes) {
  const view = viewRecords(bytes);
  const texts = view.records.flatMap(({ fields }) => fields.filter(({ name }) => name === 'payment information'));
  return [JSON.stringify(view), texts.map(({ value }) => value).join(''), ...listing(bytes)].join('\n');
}

describe('the view of records', () => {
  it('names each field with its positions, value and meaning', () => {
    const { records } = viewRecords(
      bytesOf(fileOf([batchHeader('PPD'), entry({ code: '21', addenda: true }), answer('99', 'R02')])),
    );
    expect(records.map(({ type }) => type)).toEqual([
      'File header',
      'Batch header',
      'Entry',
      'Return addenda',
      'Batch control',
      'File control',
    ]);
    expect(records[2].fields.slice(2, 4)).toEqual([
      { name: 'account number', start: 13, end: 29, value: '****1234' },
      { name: 'amount', start: 30, end: 39, value: '0000012345', meaning: '$123.45' },
    ]);
    expect(records[3].fields[0]).toEqual({
      name: 'reason code',
      start: 4,
      end: 6,
      value: 'R02',
      meaning: 'Account closed',
    });
  });

  it('gives a page that may begin and end within an entry', () => {
    const { records, summary } = viewRecords(EVERY_KIND);
    for (const fromLine of [1, 20, 21, 22]) {
      const page = viewRecords(EVERY_KIND, { fromLine, limit: 3 });
      expect(page).toMatchObject({ summary, records: records.slice(fromLine - 1, fromLine + 2) });
    }
  });
});

describe('the listing', () => {
  it('decodes remittances, returns and corrections', () => {
    expect(listing(EVERY_KIND)).toEqual(
      expect.arrayContaining([
        'Remittance: payment 700000001, from Board of Examples, to Example Paving Co',
        'Invoice A1001, $980.00, dated 2026-12-15, claim PV17, purchase order PO9',
        'Credit memo C17, -$80.00',
        'Tax 94105, taxpayer ****6543, period 2027-03-31, T $123.45',
        'Child support case CASE1, $123.45, withheld 2027-01-04, from SAMPLE,ONE, SSN ****6789, FIPS 28000',
        'Returned R04 (Invalid account number), original trace 123456780000042',
        'Correction C01 (Incorrect account number), original trace 123456780000042, account ****8765',
      ]),
    );
  });

  it('says when it stops short', () => {
    expect(listing(EVERY_KIND, 4).slice(4)).toEqual([expect.stringContaining('stops after 4 lines')]);
  });
});

describe('masking', () => {
  it('hides accounts, SSNs and taxpayer IDs in every kind of file that Fisc writes', () => {
    expect(shown(EVERY_KIND)).not.toMatch(/5550001234|77700098765|000126789|009876543/);
  });

  it("hides an 820's accounts wherever the addenda cut them", () => {
    const segments = 'ST*820*1\\BPR*C*1*C*ACH*CTX*01*123456780*DA*4440007654*1**01*876543212*DA*3330009876\\';
    for (let shift = 0; shift < 40; shift++) {
      const text = ' '.repeat(shift) + segments;
      const records = [
        entry({ addenda: true, parts: { 55: '0002' } }),
        note(text.slice(0, 80)),
        note(text.slice(80), 2),
      ];
      const all = shown(bytesOf(fileOf([batchHeader('CTX'), ...records])));
      expect(all).not.toMatch(/44400|33300/);
      expect(all).toContain('DA*****7654*1**01*876543212*DA*****9876');
    }
  });

  it('hides an account however far its entry has slipped, even where it passes for an amount', () => {
    const whole = entry({ parts: { 55: 'SAMPLESUPPLYOFTHESOUTH' } });
    for (let shift = 1; shift < 70; shift++) {
      const slipped = whole.slice(0, 12) + ' '.repeat(shift) + whole.slice(12);
      const { records } = viewRecords(bytesOf([batchHeader('PPD'), slipped]));
      expect(JSON.stringify(records)).not.toMatch(/5550001234|55,500,012/);
    }
  });

  const noted = entry({ addenda: true });
  it.each([
    ['free text', 'PPD', [noted, note('For account 005550001234.')]],
    ['an identification number', 'PPD', [entry({ parts: { 40: '5550001234' } })]],
    ["a return's information", 'PPD', [noted, answer('99', 'R03', { 36: 'NO 5550001234' })]],
    ['corrected data in the wrong place', 'COR', [noted, answer('98', 'C02', { 36: '  5550 0012 34' })]],
    ['a refused correction', 'COR', [noted, answer('98', 'C65', { 36: '5550001234' })]],
    ['an enrollment', 'ENR', [noted, note('22*87654321*2*5550009999*555000888*SAMPLE*ONE*1\\')]],
    ['a notice of death', 'DNE', [noted, note('DATE OF DEATH*122426*CUSTOMER SSN*555000888*AMOUNT*1.00\\')]],
    ['a card', 'SHR', [entry({ parts: { 55: '0000005550001111222233' } })]],
    ['an IAT entry', 'IAT', [put(entry({ parts: { 13: '0007      ' } }), { 40: 'GB5550001234'.padEnd(35) })]],
    ['an entry that has slipped', 'PPD', [`622${' '.repeat(26)}${entry().slice(3, 60)}`]],
    ['a record of no known type', 'PPD', [` ${entry().slice(0, 93)}`]],
    ['an addenda without its entry', 'PPD', [note('For account 5550001234')]],
  ])('hides a number in %s', (_, secCode, records) => {
    expect(shown(bytesOf([batchHeader(secCode), ...records]))).not.toMatch(/555 ?0 ?00/);
  });
});
