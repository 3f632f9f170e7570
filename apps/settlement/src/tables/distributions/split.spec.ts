import fc from 'fast-check';
import { portionOf, split } from './split';

const portions = (...lines) =>
  lines.map((line) => portionOf(typeof line === 'number' ? { fixedCents: line } : { percent: line }));

it.each([
  [2000, 1, [500, '100'], [500, 1500]],
  [300, 1, [500, '100'], [300, 0]],
  [1001, 1, ['50', '50'], [501, 500]],
  [10, 1, ['33.33', '33.33', '33.34'], [3, 3, 4]],
  [6000, 3, [500, '100'], [1500, 4500]],
  [700, 1, ['100', 500, 500], [0, 500, 200]],
  [500, 1, [500], [500]],
  [501, 1, [500], undefined],
  [9_999_999_999, 1, ['0.000001', '99.999999'], [100, 9_999_999_899]],
])('splits %i cents, for a quantity of %i, over %j', (amount, quantity, lines, shares) => {
  expect(split(amount, quantity, portions(...lines))).toEqual(shares);
});

it('gives shares that add up to the amount, with none below zero', () => {
  const cents = fc.integer({ min: 1, max: 9_999_999_999 });
  const quantities = fc.integer({ min: 1, max: 1_000_000 });
  fc.assert(
    fc.property(cents, quantities, fc.array(cents), fc.nat(100), (amount, quantity, fixed, percent) => {
      const shares = split(amount, quantity, portions(...fixed, `${percent}`, `${100 - percent}`));
      expect(shares.reduce((sum, share) => sum + share)).toBe(amount);
      expect(Math.min(...shares)).toBeGreaterThanOrEqual(0);
    }),
  );
});
