import { remittanceAddenda } from '@fisc/x12';
import fc from 'fast-check';
import { dedAddenda, rmrAddenda, routingCheckDigit, txpAddenda } from '..';

export const BANK = {
  routingNumber: '123456780',
  destinationName: 'EXAMPLE BANK',
  immediateOrigin: '1999999999',
  originName: 'STATE OF EXAMPLE',
};
export const OFFSET_ACCOUNT = { routingNumber: '123456780', accountNumber: '1000000001', accountType: 'checking' };
export const FILE = { createdOn: '2027-01-04', createdAt: '19:00' };

export const batch = (secCode, entries, more = {}) => ({
  secCode,
  companyName: 'STATE OF EXAMPLE',
  companyId: '1999999999',
  description: 'PAYMENT',
  effectiveDate: '2027-01-06',
  entries,
  ...more,
});

export const payment = (more = {}) => ({
  transactionCode: '22',
  routingNumber: '876543212',
  accountNumber: '5550001234',
  amountCents: 12345,
  name: 'SAMPLE EMPLOYEE ONE',
  ...more,
});

export function vendorPayment(lines) {
  const entry = payment({
    name: 'Example Paving Co',
    amountCents: lines.reduce((sum, line) => sum + line.amountCents, 0),
  });
  const addenda = remittanceAddenda({
    ...FILE,
    paymentNumber: '700000001',
    amountCents: entry.amountCents,
    effectiveDate: '2027-01-06',
    controlNumber: 1,
    payer: { name: 'Board of Examples', id: '848', companyId: '1999999999', routingNumber: BANK.routingNumber },
    payee: entry,
    lines,
  });
  return { ...entry, addenda };
}

export const INVOICES = [
  { invoiceNumber: 'A1001', amountCents: 98000, claimNumber: 'PV17', purchaseOrder: 'PO9', invoiceDate: '2026-12-15' },
  { invoiceNumber: 'C17', amountCents: -8000 },
];
export const CHILD_SUPPORT = {
  caseId: 'CASE1',
  payDate: '2027-01-04',
  amountCents: 12345,
  ssn: '000-12-6789',
  medicalSupport: false,
  name: 'SAMPLE,ONE',
  fipsCode: '28000',
};
export const TAX = {
  taxpayerId: '009876543',
  taxType: '94105',
  periodDate: '2027-03-31',
  amounts: [{ type: 'T', amountCents: 12345 }],
};

const ORIGINAL = { originalTraceNumber: '123456780000042', originalReceivingBank: '876543212' };
export const returned = (code, more = {}) => payment({ transactionCode: '21', return: { code, ...ORIGINAL }, ...more });
export const corrected = (code, values) =>
  payment({ transactionCode: '21', amountCents: 0, correction: { code, corrected: values, ...ORIGINAL } });

export const NEW_VALUES = {
  routingNumber: '111111118',
  accountNumber: '77700098765',
  transactionCode: '32',
  name: 'SAMPLE EMPLOYEE TWO',
  identificationNumber: 'E2',
};

const inEachClass = (entries, more = {}) => ['PPD', 'CCD', 'CTX'].map((secCode) => batch(secCode, entries, more));
const withCodes = (codes, more = {}) => codes.map((transactionCode) => payment({ transactionCode, ...more }));
const CCD_PLUS = [rmrAddenda({ invoiceNumber: 'A1', amountCents: 12345 }), txpAddenda(TAX), dedAddenda(CHILD_SUPPORT)];
const CHANGE_CODES = ['C01', 'C02', 'C03', 'C04', 'C05', 'C06', 'C07', 'C09'];

/** Every kind of batch that Fisc writes. */
export const KINDS = {
  'PPD payroll': [
    batch('PPD', withCodes(['22', '32'], { name: 'José Ñandú 🙂' }), {
      description: 'PAYROLL',
      serviceClass: 'credits',
    }),
  ],
  CCD: [batch('CCD', [payment(), payment({ transactionCode: '27', amountCents: 500 })])],
  'CCD+ with RMR, TXP and DED': [
    batch(
      'CCD',
      CCD_PLUS.map((text) => payment({ addenda: [text] })),
    ),
  ],
  'CTX with a credit memo': [batch('CTX', [vendorPayment(INVOICES)])],
  'zero-dollar remittance': [batch('CCD', withCodes(['24'], { amountCents: 0, addenda: ['NOTE\\'] }))],
  prenotes: inEachClass(withCodes(['23', '33'], { amountCents: 0 })),
  reversals: inEachClass(withCodes(['27', '37']), { description: 'REVERSAL', serviceClass: 'debits' }),
  returns: inEachClass(
    [returned('R03'), returned('R01', { transactionCode: '26' }), returned('R04', { amountCents: 0 })],
    {
      sendingRoutingNumber: '876543212',
      settlementDate: '2027-01-08',
    },
  ),
  corrections: [
    batch(
      'COR',
      CHANGE_CODES.map((code) => corrected(code, NEW_VALUES)),
    ),
  ],
};

const code = (maxLength) => fc.stringMatching(new RegExp(`^[A-Z1-9][A-Z0-9-]{0,${maxLength - 1}}$`));
const anyCharacter = fc.oneof(fc.string({ maxLength: 1 }), fc.string({ unit: 'binary', maxLength: 1 }));
const invoice = fc.record({
  invoiceNumber: fc.string({ unit: 'binary-ascii', maxLength: 29 }).map((text) => `A${text}`),
  amountCents: fc.integer({ min: 1, max: 10_000_000 }),
});
const anyPayment = fc.record({
  transactionCode: fc.constantFrom('22', '27', '32', '37'),
  routingNumber: fc
    .integer({ min: 1, max: 99_999_999 })
    .map((number) => String(number).padStart(8, '0'))
    .map((bank) => bank + routingCheckDigit(bank)),
  accountNumber: code(17),
  amountCents: fc.integer({ min: 1, max: 9_999_999_999 }),
  name: fc.string({ unit: anyCharacter, maxLength: 30, size: 'max' }).map((text) => `N${text}`),
  identificationNumber: code(15),
});
const withInvoice = fc.tuple(anyPayment, invoice).map(([entry, line]) => ({ ...entry, addenda: [rmrAddenda(line)] }));
const some = (arbitrary) => fc.array(arbitrary, { minLength: 1, maxLength: 4 });

/** The arguments of `writeNacha`. */
export const anyFile = fc.tuple(
  fc
    .record({
      lineEnding: fc.constantFrom('lf', 'crlf', 'none'),
      padToBlocks: fc.boolean(),
      offsetAccount: fc.constantFrom(undefined, OFFSET_ACCOUNT),
    })
    .map((settings) => ({ ...BANK, ...settings })),
  fc.constant(FILE),
  some(
    fc.oneof(
      some(anyPayment).map((entries) => batch('PPD', entries)),
      some(withInvoice).map((entries) => batch('CCD', entries)),
      some(some(invoice).map(vendorPayment)).map((entries) => batch('CTX', entries)),
      fc.constantFrom(...Object.values(KINDS).flat()),
    ),
  ),
);
