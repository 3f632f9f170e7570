import { Zone } from '@fisc/calendar';
import { cell, CellRefusal } from '..';

const context = { heading: 'Value', decimalComma: false, dayFirst: false };
const types = {
  cents: cell.cents(),
  percent: cell.percent(),
  integer: cell.integer(),
  code: cell.code(4),
  account: cell.accountNumber(),
  date: cell.date(),
  time: cell.time(),
  localTime: cell.time(new Zone('America/Chicago')),
  yesNo: cell.yesNo(),
  methods: cell.listOf(cell.oneOf(['visa', 'echeck'], { ach: 'echeck' })),
  text: cell.text(8),
};

it.each([
  ['cents', ['$1,234.50', '1234.5', '1 234.50', '+1234.500', 'USD 1,234.50'], 123450],
  ['cents', ['(5.00)', '5.00-', '-$5', '$-5', '($5.00)', '$ (5.00)', '−5'], -500],
  ['cents', ['0', '-0.00', '$ -'], 0],
  ['percent', ['33.3', '33.30 %'], '33.3'],
  ['percent', ['100', '100.00%'], '100'],
  ['integer', ['1,200', '1200.0'], 1200],
  ['code', ['70', '0070', "'0070", '70.0'], '0070'],
  ['code', ['1e'], '1E'],
  ['code', ['1E10'], '1E10'],
  ['account', ['00123456', '0012 3456'], '00123456'],
  ['date', ['2002-07-01', '01-Jul-02', '7/1/2002', '07/01/02', '37438', '20020701', '2002/07/01'], '2002-07-01'],
  ['date', ['July 1, 2002', '1 July 2002', '7/1/2002 12:00:00 AM', '2002-07-01T00:00:00.000Z'], '2002-07-01'],
  ['time', ['2027-01-04T17:59:00-06:00', '1/4/2027 5:59 PM -0600'], '2027-01-04T17:59:00-06:00'],
  ['localTime', ['2027-07-06 18:00'], '2027-07-06T18:00:00-05:00'],
  ['yesNo', ['Y', 'TRUE', 'yes'], true],
  ['yesNo', ['n', '0'], false],
  ['text', ['A\u00a0Café', 'A Cafe\u0301'], 'A Café'],
  ['methods', ['VISA; e-check', 'visa, ACH'], ['visa', 'echeck']],
])('reads %s from %j', (type, texts, value) => {
  for (const text of texts) expect(types[type](text, context)).toEqual(value);
});

it.each([
  ['cents', ['1.005', '12,50', '1,23.45', '(-5)', '-5-', '-', '$', '5$5', '€5', 'n/a', '1.2E+11', '99999999999999']],
  ['percent', ['101', '-1', '1.1234567', '%']],
  ['integer', ['1.5', 'x']],
  ['code', ['12345', '1.00E+10', '1.5']],
  ['account', ['1.23E+16', '1,23E+16', '1E+16', '****1234', '123456789012345678', '1,234', 'none']],
  ['date', ['2027-02-29', '13/13/2027', '01.02.2027', '1-Jul', '2027', '1-Foo-02', '2027-01-05T03:00:00Z']],
  ['time', ['2027-01-04 17:59', '2027-01-04', '2027-01-04T25:00Z', '2027-01-04T10:00+99:00']],
  ['localTime', ['2027-11-07 01:30', '2027-03-14 02:30']],
  ['methods', ['visa, cash']],
  ['text', ['too long a text', 'a\0b', '1.2E+16']],
])('refuses as %s each of %j', (type, texts) => {
  for (const text of texts) expect([text, types[type](text, context)]).toEqual([text, expect.any(CellRefusal)]);
});

it('does not guess at 1.000 where commas may be decimal', () => {
  expect(types.cents('1.000', { ...context, decimalComma: true })).toMatchObject({ code: 'ambiguous_value' });
});

it('shows no whole account number in a message', () => {
  for (const type of ['account', 'date', 'code']) {
    expect(types[type]('123456789012345678', context).message).toContain('****5678');
  }
});
