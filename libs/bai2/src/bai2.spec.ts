import { encodeEbcdic } from '@fisc/text';
import fc from 'fast-check';
import { describeBai2, directionOf, inspectBai2, looksLikeBai2, readBai2, typeCodeName, writeBai2 } from '.';

// 49: 100000 - 2500 + 51291 + 51291 + 1200 = 201282, over seven records.
const LINES = [
  '01,BANK,1000000001,270107,0600,1,80,,2/',
  '02,STATE,BANK,1,270106,2400,,2/',
  '03,1000000001,,010,+100000,,,040/',
  '88,-2500,,,100,51291,1,D,2,0,51000,1,291/',
  '16,165,51291,V,270106,,B/1,,CARDS, 01/04 FROM 987654321012',
  '88,/SECOND LINE/',
  '16,475,1200,S,1000,200,0/',
  '88,B2,000123,/',
  '49,201282,7/',
  '98,201282,1,9/',
  '99,201282,1,11/',
];
const FILE = LINES.join('\n');
const SUMMARY = { accounts: 1, details: 2, debitCents: 1200, creditCents: 51291 };
const errorsOf = (text, options) =>
  readBai2(text, options)
    .problems.filter(({ severity }) => severity === 'error')
    .map(({ line, code }) => [line, code]);

describe('reading', () => {
  it('joins continuations by field, and gives each funds type its fields', () => {
    const [group] = readBai2(FILE).file.groups;
    expect(group).toMatchObject({ asOfDate: '2027-01-06', asOfTime: '24:00', asOfModifier: 'final_previous_day' });
    const distributions = [
      { days: 0, amountCents: 51000 },
      { days: 1, amountCents: 291 },
    ];
    expect(group.accounts[0].balances).toEqual([
      { typeCode: '010', amountCents: 100000 },
      { typeCode: '040', amountCents: -2500 },
      { typeCode: '100', amountCents: 51291, itemCount: 1, funds: { type: 'D', distributions } },
    ]);
    expect(group.accounts[0].details).toMatchObject([
      { line: 5, direction: 'credit', bankReference: 'B/1', text: 'CARDS, 01/04 FROM 987654321012 /SECOND LINE' },
      { line: 7, direction: 'debit', customerReference: '000123', funds: { immediateCents: 1000, laterCents: 0 } },
    ]);
  });

  it.each([
    ['CRLF, blank lines and a byte-order mark', Buffer.from(`\ufeff\r\n${LINES.join('\r\n\r\n')}\r\n\x1a`)],
    ['UTF-16', Buffer.from(FILE, 'utf16le')],
    ['EBCDIC in blocks without line breaks', encodeEbcdic(LINES.map((line) => line.padEnd(80)).join(''))],
    ['records that run together', LINES.map((line) => line.replace(/\/?$/, '/')).join('')],
    ['two records on a line', FILE.replace('/\n49', '/  49')],
    ['no closing slashes', FILE.replace(/\/$/gm, '')],
    ['a comma too many before a continuation', FILE.replace('040/', '040,/')],
    ['a comma too few before a continuation', FILE.replace(',,,040/\n88,', ',/\n88,040,')],
    ['text that wraps without an 88', FILE.replace('CARDS, ', 'CARDS,\n')],
    ['text that looks like a record', FILE.replace('CARDS', 'A/16,165,900,Z,,,')],
  ])('gives the same result for %s', (_, content) => {
    expect(inspectBai2(content)).toMatchObject({ valid: true, summary: SUMMARY });
  });

  it.each([
    ['16,475,1200', '16,475,1201', [[9, 'control_total']]],
    ['49,201282,7', '49,201282,6', [[9, 'control_count']]],
    ['98,201282,1', '98,201282,2', [[10, 'control_count']]],
    ['99,201282', '99,201283', [[11, 'control_total']]],
    ['270106,2400', '270230,2400', [[2, 'invalid_field']]],
    ['1200,S', '1200,Q', [[7, 'invalid_field']]],
    ['16,475', '16,47', [[7, 'invalid_field']]],
    ['\n99,201282,1,11/', '', [[10, 'missing_trailer']]],
    ['11/', '11/\n77,1/', [[12, 'unknown_record']]],
    ['11/', '11/\n16,475,1,Z,,,/', [[12, 'record_order']]],
  ])('refuses %j changed to %j', (from, to, errors) => {
    expect(errorsOf(FILE.replace(from, to))).toEqual(errors);
  });

  it('reads a fragment only when lenient', () => {
    const fragment = LINES.slice(2, 8).join('\n');
    expect(readBai2(fragment).valid).toBe(false);
    expect(inspectBai2(fragment, { lenient: true })).toMatchObject({ valid: true, summary: SUMMARY });
    expect(errorsOf('', { lenient: true })).toEqual([[1, 'empty_file']]);
  });

  it('reads files that were joined', () => {
    expect(inspectBai2(`${FILE}\n${FILE}`)).toMatchObject({ valid: true, summary: { accounts: 2 } });
  });

  it('shows no whole account number', () => {
    const report = inspectBai2(FILE, { records: true });
    const shown = JSON.stringify(report) + describeBai2(report).join('\n');
    expect(shown).toContain('Account ****0001');
    expect(shown).not.toMatch(/1000000001|987654321012/);
  });

  it('classifies codes by range', () => {
    const codes = ['099', '100', '399', '400', '699', '720', '890', '919', '920', '959', '960'];
    expect(codes.map((code) => directionOf(code)?.[0] ?? '-').join('')).toBe('-ccdd---ccd');
    expect([typeCodeName('961'), typeCodeName('961', { 961: 'sweep' })]).toEqual(['other debit', 'sweep']);
  });

  it('tells BAI2 from other files', () => {
    expect([FILE, '101 091000019', 'name,amount,date'].map(looksLikeBai2)).toEqual([true, false, false]);
  });

  it('survives any damage', () => {
    const edit = fc.tuple(fc.nat(FILE.length), fc.nat(30), fc.string({ unit: fc.constantFrom(...'0189,/\n-DSV é') }));
    fc.assert(
      fc.property(fc.array(edit, { maxLength: 5 }), fc.boolean(), (edits, lenient) => {
        const text = edits.reduce((file, [at, cut, added]) => file.slice(0, at) + added + file.slice(at + cut), FILE);
        const report = inspectBai2(text, { lenient, records: true });
        expect(report.valid).toBe(report.problems.every(({ severity }) => severity === 'warning'));
        expect(describeBai2(report).length).toBeGreaterThan(1);
      }),
      { numRuns: 1000 },
    );
  });
});

describe('writing', () => {
  const draftOf = (accounts) => ({
    sender: 'BANK',
    receiver: 'STATE',
    createdOn: '2027-01-07',
    fileId: '1',
    groups: [{ originator: 'BANK', asOfDate: '2027-01-06', accounts }],
  });
  const withDetails = (details) => draftOf([{ accountNumber: '001', details }]);

  it('computes the control totals, to which debits add too', () => {
    const details = [{ typeCode: '475', amountCents: 300, customerReference: '17', text: 'Peña' }];
    const balances = [{ typeCode: '015', amountCents: -100 }];
    expect(writeBai2(draftOf([{ accountNumber: '001', balances, details }])).split('\n')).toEqual([
      '01,BANK,STATE,270107,0000,1,,,2/',
      '02,,BANK,1,270106,,USD,/',
      '03,001,,015,-100,,/',
      '16,475,300,,,17,Pena',
      '49,200,3/',
      '98,200,1,5/',
      '99,200,1,7/',
      '',
    ]);
  });

  it.each([{ amountCents: -1 }, { amountCents: 1.5 }, { typeCode: '1' }, { bankReference: 'a,b' }])(
    'refuses %j',
    (fault) => {
      expect(() => writeBai2(withDetails([{ typeCode: '475', amountCents: 1, ...fault }]))).toThrow(RangeError);
    },
  );

  it('reads back what it wrote', () => {
    const cents = fc.maxSafeNat();
    const funds = fc.oneof(
      fc.constant(undefined),
      fc.record({ type: fc.constantFrom('0', '1', '2', 'Z') }),
      fc.record({ type: fc.constant('S'), immediateCents: cents, oneDayCents: cents, laterCents: cents }),
      fc.record({ type: fc.constant('V'), date: fc.constant('2027-01-06'), time: fc.constantFrom('09:30', undefined) }),
      fc.record({
        type: fc.constant('D'),
        distributions: fc.array(fc.record({ days: fc.nat(9), amountCents: cents })),
      }),
    );
    const typeCode = fc.integer({ min: 100, max: 699 }).map(String);
    const reference = fc.stringMatching(/^[A-Z0-9]{0,30}$/);
    const text = fc.string({ unit: fc.constantFrom(...'ab8,/ '), maxLength: 300, size: 'max' }).map((words) =>
      words
        .replace(/ +/g, ' ')
        .replace(/^[ /]+/, '')
        .trim(),
    );
    const detail = {
      typeCode,
      amountCents: cents,
      funds,
      bankReference: reference,
      customerReference: reference,
      text,
    };
    const account = fc.record({
      accountNumber: fc.stringMatching(/^\d{1,17}$/),
      balances: fc.array(fc.record({ typeCode, amountCents: fc.maxSafeInteger(), itemCount: fc.nat(), funds })),
      details: fc.array(fc.record(detail)),
    });
    fc.assert(
      fc.property(fc.array(account, { maxLength: 3 }), (accounts) => {
        const written = writeBai2(draftOf(accounts));
        expect(written).toMatch(/^([\x20-\x7e]{3,80}\n)+$/);
        expect(readBai2(written)).toMatchObject({ problems: [], file: draftOf(accounts) });
      }),
    );
  });

  it('handles 100,000 transactions', () => {
    const written = writeBai2(withDetails(Array(100_000).fill({ typeCode: '475', amountCents: 7 })));
    expect(inspectBai2(written)).toMatchObject({ valid: true, summary: { details: 100_000, debitCents: 700_000 } });
  });
});
