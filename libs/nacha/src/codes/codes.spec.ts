import {
  describeChangeCode,
  describeReturnCode,
  isRoutingNumber,
  parseCorrectedData,
  returnTransactionCode,
  routingCheckDigit,
  traceNumber,
  transactionCode,
  transactionKindOf,
} from '..';

describe('routing numbers', () => {
  // Federal Reserve Banks: Boston, New York, Richmond and San Francisco.
  it.each(['011000015', '021001208', '051000033', '121000374'])('accepts %s, and no change of one digit', (number) => {
    expect(isRoutingNumber(number)).toBe(true);
    expect(routingCheckDigit(number.slice(0, 8))).toBe(Number(number[8]));
    for (let at = 0; at < 9; at++) {
      expect(isRoutingNumber(number.slice(0, at) + ((+number[at] + 1) % 10) + number.slice(at + 1))).toBe(false);
    }
  });

  it.each(['123456789', '000000000', '11000015', '0110000150', '01100001 ', ''])('refuses "%s"', (number) => {
    expect(isRoutingNumber(number)).toBe(false);
  });

  it('begin trace numbers, whose sequence has seven digits', () => {
    expect(traceNumber('011000015', 42)).toBe('011000010000042');
    expect(() => traceNumber('011000015', 10_000_000)).toThrow(RangeError);
  });
});

describe('transaction codes', () => {
  it.each([
    ['checking', 'credit', ['21', '22', '23', '24']],
    ['checking', 'debit', ['26', '27', '28', '29']],
    ['savings', 'credit', ['31', '32', '33', '34']],
    ['savings', 'debit', ['36', '37', '38', '39']],
  ])('of a %s %s', (accountType, direction, codes) => {
    ['return', 'live', 'prenote', 'remittance'].forEach((purpose, index) => {
      expect(transactionCode(accountType, direction, purpose)).toBe(codes[index]);
      expect(transactionKindOf(codes[index])).toEqual({ accountType, direction, purpose });
      expect(returnTransactionCode(codes[index])).toBe(codes[0]);
    });
  });

  it('know the one debit to a loan', () => {
    expect(transactionKindOf('55')).toEqual({ accountType: 'loan', direction: 'debit', purpose: 'live' });
  });

  it.each(['20', '25', '57', '82', '2', '022', ''])('do not include "%s"', (code) => {
    expect(transactionKindOf(code)).toBeUndefined();
  });
});

it('gives reasons in words', () => {
  expect(['R02', 'R99', 'constructor'].map(describeReturnCode)).toEqual([
    'Account closed',
    'Unknown return reason',
    'Unknown return reason',
  ]);
  expect(describeChangeCode('C02')).toBe('Incorrect routing number');
});

describe('corrected data', () => {
  const [routingNumber, accountNumber] = ['111111118', '77700098765'];
  const savings = { transactionCode: '32', accountType: 'savings' };

  it.each([
    ['C01', '77700098765', { accountNumber }],
    ['C02', '111111118', { routingNumber }],
    ['C03', '111111118   77700098765', { routingNumber, accountNumber }],
    ['C04', 'SAMPLE TWO', { name: 'SAMPLE TWO' }],
    ['C05', '32', savings],
    ['C06', '77700098765         32', { accountNumber, ...savings }],
    ['C07', '11111111877700098765      32', { routingNumber, accountNumber, ...savings }],
    ['C09', 'E2', { identificationNumber: 'E2' }],
  ])('reads %s "%s" whole', (code, data, values) => {
    expect(parseCorrectedData(code, data)).toEqual({ values, complete: true });
  });

  it.each([
    ['C01', '', {}],
    ['C01', '777 0009', {}],
    ['C01', '777000987651234567', { accountNumber: '77700098765123456' }],
    ['C02', '111111119', {}],
    ['C03', '111111118', { routingNumber }],
    ['C03', '111111118 77700098765', { routingNumber, accountNumber: '700098765' }],
    ['C05', '42', {}],
    ['C07', '11111111877700098765', { routingNumber, accountNumber }],
    ['C13', '', {}],
  ])('keeps what it can of %s "%s", for a person', (code, data, values) => {
    expect(parseCorrectedData(code, data)).toEqual({ values, complete: false });
  });
});
