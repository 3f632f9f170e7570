import fc from 'fast-check';
import { X12Parser } from 'node-x12';
import {
  addendaNeeded,
  check820,
  fitsReference,
  is820,
  isCreditMemo,
  MAX_LINES_LENGTH,
  read820,
  remittanceAddenda,
  remittanceLineLength,
  write820,
} from '.';

const LINES = [
  { invoiceNumber: 'A1001', amountCents: 98000, claimNumber: 'PV17', purchaseOrder: 'PO9', invoiceDate: '2026-12-15' },
  { invoiceNumber: 'C17', amountCents: -8000, purchaseOrder: null },
];
const PAYER = { name: 'Board of Examples', id: '848', companyId: '1999999999', routingNumber: '123456780' };
const PAYEE = { name: 'Example Paving Co', routingNumber: '876543212', accountNumber: '5550001234' };

const remittance = (lines = LINES, more = {}) => ({
  paymentNumber: '700000001',
  amountCents: lines.reduce((sum, line) => sum + line.amountCents, 0),
  effectiveDate: '2027-01-06',
  createdOn: '2027-01-04',
  createdAt: '19:00',
  controlNumber: 42,
  payer: PAYER,
  payee: PAYEE,
  lines,
  ...more,
});

const SEGMENTS = [
  'ISA*00*          *00*          *17*123456780      *17*876543212      *270104*1900*U*00401*000000042*0*P*~',
  'GS*RA*123456780*876543212*20270104*1900*42*X*004010STP820',
  'ST*820*0001',
  'BPR*C*900.00*C*ACH*CTX*01*123456780***1999999999**01*876543212*DA*5550001234*20270106',
  'TRN*1*700000001',
  'N1*PR*Board of Examples*91*848',
  'N1*PE*Example Paving Co',
  'ENT*1',
  'RMR*IV*A1001**980.00',
  'REF*VV*PV17',
  'REF*PO*PO9',
  'DTM*003*20261215',
  'RMR*IV*C17**-80.00',
  'SE*12*0001',
  'GE*1*42',
  'IEA*1*000000042',
];
const TEXT = `${SEGMENTS.join('\\')}\\`;

describe('writing an 820', () => {
  it('follows the STP profile, with an ISA of 106 characters', () => {
    expect(write820(remittance())).toBe(TEXT);
    expect(TEXT.indexOf('GS*')).toBe(106);
  });

  it('cuts it every 80 characters', () => {
    const pieces = remittanceAddenda(remittance());
    expect(pieces.join('')).toBe(TEXT);
    expect(new Set(pieces.slice(0, -1).map(({ length }) => length))).toEqual(new Set([80]));
  });

  it('replaces delimiters in names and references', () => {
    const text = write820(
      remittance([{ invoiceNumber: 'A*1~2\\3', amountCents: 1 }], { payee: { ...PAYEE, name: 'Café*Bar\\~' } }),
    );
    expect(text).toContain('\\N1*PE*Cafe Bar\\ENT*1\\RMR*IV*A-1-2-3**0.01\\');
  });

  it.each([
    ['lines', remittance(LINES, { amountCents: 1 })],
    ['amount', remittance([LINES[1]])],
    ['invoice number', remittance([{ invoiceNumber: 'A'.repeat(31), amountCents: 1 }])],
    ['invoice number', remittance([{ invoiceNumber: ' ', amountCents: 1 }])],
    ['invoice date', remittance([{ ...LINES[0], invoiceDate: '2026-13-01' }])],
    ['control number', remittance(LINES, { controlNumber: 1e9 })],
    ['payee routing number', remittance(LINES, { payee: { ...PAYEE, routingNumber: '1*3456789' } })],
    ['lines', remittance(Array(14_000).fill(LINES[0]))],
  ])('refuses bad %s', (field, input) => {
    expect(() => remittanceAddenda(input)).toThrow(expect.objectContaining({ field }));
  });

  it('says beforehand whether a reference fits', () => {
    expect(['A'.repeat(30), 'A'.repeat(31), 'ß'.repeat(16), ' '].map(fitsReference)).toEqual([
      true,
      false,
      false,
      false,
    ]);
  });

  it('fits 9,999 addenda whenever the lines fit, even in the longest envelope', () => {
    const [name, id] = ['N'.repeat(99), 'I'.repeat(30)];
    const line = { invoiceNumber: 'A', amountCents: 1 };
    const lines = Array(Math.floor(MAX_LINES_LENGTH / remittanceLineLength(line)) - 2).fill(line);
    lines.push({ ...line, amountCents: 9_000_000_000 });
    const payee = { ...PAYEE, name, id, accountNumber: '1'.repeat(17) };
    const longest = remittance(lines, {
      paymentNumber: id,
      controlNumber: 999_999_999,
      payer: { ...PAYER, name, id },
      payee,
    });
    expect(addendaNeeded(lines)).toBe(9999);
    expect(remittanceAddenda(longest).length).toBeLessThanOrEqual(9999);
  });
});

describe('reading an 820', () => {
  it.each([
    ['as written', TEXT],
    ['padded to whole addenda', TEXT.padEnd(480)],
    ['with other delimiters', `${SEGMENTS.join('\n').replaceAll('*', '|')}\n`],
    ['with a tilde and a line break', `${SEGMENTS.join('~\r\n').replace('P*~', 'P*>')}~`],
    ['with an ISA that is not padded', TEXT.replace(/ {2,}/g, '')],
    ['without an envelope', SEGMENTS.slice(2, -2).join('~')],
  ])('%s', (_, text) => {
    expect([is820(text), check820(text, 90000)]).toEqual([true, []]);
    expect(read820(text)).toMatchObject({
      paymentNumber: '700000001',
      amountCents: 90000,
      effectiveDate: '2027-01-06',
      payer: { name: 'Board of Examples', id: '848' },
      payee: { name: 'Example Paving Co' },
      lines: [
        {
          reference: 'A1001',
          amountCents: 98000,
          claimNumber: 'PV17',
          purchaseOrder: 'PO9',
          invoiceDate: '2026-12-15',
        },
        { reference: 'C17', amountCents: -8000 },
      ],
    });
  });

  it('counts an adjustment under a line as inside it, and one outside on top', () => {
    const text = 'BPR*C*85\\ENT*1\\ADX*-5*01\\RMR*IV*A**98*110*2\\ADX*-10*CM*CM*C9\\RMR*CM*C17**-8\\';
    const { lines, adjustments } = read820(text);
    expect(check820(text)).toEqual([]);
    expect(adjustments).toMatchObject([{ amountCents: -500 }]);
    expect(lines[0]).toMatchObject({
      grossCents: 11000,
      discountCents: 200,
      adjustments: [{ amountCents: -1000, reference: 'C9' }],
    });
    expect(lines.map(isCreditMemo)).toEqual([false, true]);
  });

  it.each([
    [TEXT.replace('980.00', '980.01'), 'Its lines add up to $900.01, but BPR02 is $900.00.'],
    [TEXT.replace('980.00', '980.001'), 'RMR04 is not an amount in dollars and cents.'],
    [TEXT.replace('SE*12', 'SE*11'), 'SE01 does not count the 12 segments from ST to SE.'],
    [TEXT.replace('GE*1*42', 'GE*1*43'), 'The control numbers of GS and GE differ.'],
    [TEXT.slice(0, TEXT.indexOf('SE*')), 'Its ST segment has no SE, so it may be cut off.'],
  ])('finds fault %#', (text, fault) => {
    expect(check820(text)).toEqual([fault]);
  });

  it('never throws, whatever is cut out or put in', () => {
    fc.assert(
      fc.property(
        fc.nat(TEXT.length),
        fc.nat(200),
        fc.string({ unit: fc.constantFrom(...'*~\\ 1.RMé') }),
        (at, cut, added) => {
          const text = TEXT.slice(0, at) + added + TEXT.slice(at + cut);
          expect([read820(text).lines, check820(text)]).toEqual([expect.any(Array), expect.any(Array)]);
        },
      ),
      { numRuns: 500 },
    );
  });
});

describe('any 820 of ours', () => {
  const text = (maxLength) =>
    fc.string({ unit: fc.constantFrom(...'AZ09 *~\\:^|>é\n🙂'), maxLength }).map((part) => `X${part}`);
  const line = fc.record({
    invoiceNumber: text(29),
    amountCents: fc.integer({ min: -1_000_000, max: 9_000_000 }),
    claimNumber: fc.option(text(11)),
    purchaseOrder: fc.option(text(11)),
    invoiceDate: fc.constantFrom(undefined, '2028-02-29'),
  });
  const any820 = fc
    .tuple(fc.array(line, { minLength: 1 }), text(80))
    .map(([lines, name]) => remittance(lines, { payee: { ...PAYEE, name } }))
    .filter(({ amountCents }) => amountCents > 0);
  const letters = (reference) => reference?.replace(/[^AXZ09]/g, '');
  const essence = ({ invoiceNumber, reference, amountCents, claimNumber, purchaseOrder, invoiceDate }) => [
    ...[invoiceNumber ?? reference, claimNumber, purchaseOrder].map(letters),
    amountCents,
    invoiceDate,
  ];

  it('reads back the same, within the addenda foreseen', () => {
    fc.assert(
      fc.property(any820, (input) => {
        const pieces = remittanceAddenda(input);
        expect(pieces.length).toBeLessThanOrEqual(addendaNeeded(input.lines));
        expect(check820(pieces.join(''), input.amountCents)).toEqual([]);
        expect(read820(pieces.join('')).lines.map(essence)).toEqual(input.lines.map(essence));
      }),
    );
  });

  it('is read by node-x12, whose strict mode checks the envelopes', () => {
    const cents = (element) => Math.round(Number(element) * 100);
    fc.assert(
      fc.property(any820, (input) => {
        const parser = new X12Parser(true);
        const [transaction] = parser.parse(write820(input)).functionalGroups[0].transactions;
        const tagged = (tag) => transaction.segments.filter((segment) => segment.tag === tag);
        expect(transaction.header.valueOf(1)).toBe('820');
        expect(cents(tagged('BPR')[0].valueOf(2))).toBe(input.amountCents);
        expect(tagged('N1').map(({ elements }) => elements.length)).toEqual([4, 2]);
        expect(tagged('RMR').map((rmr) => [letters(rmr.valueOf(2)), cents(rmr.valueOf(4))])).toEqual(
          input.lines.map(({ invoiceNumber, amountCents }) => [letters(invoiceNumber), amountCents]),
        );
      }),
    );
    expect(() => new X12Parser(true).parse(TEXT.replace('SE*12', 'SE*11'))).toThrow();
  });
});
