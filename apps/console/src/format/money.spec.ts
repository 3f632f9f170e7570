import fc from 'fast-check';
import { formatDollars } from '@fisc/money';
import { dollars, parseDollars, plainDollars, sumCents } from './money';

const anyCents = fc.integer({ min: -9_999_999_999_999, max: 9_999_999_999_999 });

it.each([
  ['0.07', 7],
  ['1.1', 110],
  ['4.35', 435],
  ['8.2', 820],
  ['.5', 50],
  ['12.', 1200],
  ['1,250', 125_000],
  [' $1,250.00\u00a0', 125_000],
  ['$ 3', 300],
  ['-11.59', -1159],
  ['−$11.59', -1159],
  ['$-11.59', -1159],
  ['(11.59)', -1159],
  ['($11.59)', -1159],
  ['-0', 0],
  ['99,999,999,999.99', 9_999_999_999_999],
])('reads %j as %i cents', (typed, cents) => {
  expect(parseDollars(typed)).toBe(cents);
});

it.each([
  '',
  '.',
  '-',
  '$',
  '1.005',
  '12,50',
  '1.250,00',
  '0,125',
  '1,2345',
  '1 250',
  '1e3',
  '0x10',
  '(-5)',
  '--5',
  '5-',
  'ten',
  '100000000000',
])('refuses %j', (typed) => {
  expect(parseDollars(typed)).toBeUndefined();
});

it.each([
  [0, '$0.00'],
  [-5, '−$0.05'],
  [51_291, '$512.91'],
  [123_456_789, '$1,234,567.89'],
])('shows %i cents as %s', (cents, shown) => {
  expect(dollars(cents)).toBe(shown);
});

it('reads back every amount that it or a report shows', () => {
  fc.assert(
    fc.property(anyCents, (cents) => {
      expect([dollars, plainDollars, formatDollars].map((show) => parseDollars(show(cents)))).toEqual([
        cents,
        cents,
        cents,
      ]);
    }),
  );
});

it('adds exactly past 2^53, and passes over blanks', () => {
  expect(dollars(sumCents([...Array(1001).fill(9_999_999_999_999), null]))).toBe('$100,099,999,999,989.99');
});
