import fc from 'fast-check';
import { apportion, formatDollars, formatPercent, parseDecimal, parsePercent, sumCents, toDecimal } from '.';

describe('apportion', () => {
  it.each([
    [1001, ['50', '50'], [501, 500]],
    [10, ['33.33', '33.33', '33.34'], [3, 3, 4]],
    [-1001, ['50', '50'], [-501, -500]],
    [1, ['0', '100'], [0, 1]],
  ])('shares %i cents over %j', (amount, percents, shares) => {
    expect(apportion(amount, percents.map(parsePercent))).toEqual(shares);
  });

  it('loses no cent, and gives no share a cent or more above its exact part', () => {
    const weights = fc.array(fc.integer({ min: 1, max: 1e9 }), { minLength: 1, maxLength: 12 });
    fc.assert(
      fc.property(fc.maxSafeNat(), weights, (amount, drawn) => {
        const shares = apportion(amount, drawn);
        const whole = BigInt(sumCents(drawn));
        expect(sumCents(shares)).toBe(amount);
        shares.forEach((share, i) => {
          expect(BigInt(share) * whole - BigInt(amount) * BigInt(drawn[i])).toBeLessThan(whole);
        });
      }),
    );
  });
});

it('refuses a sum that is not exact', () => {
  expect(() => sumCents([Number.MAX_SAFE_INTEGER, 2])).toThrow('not exact');
});

it.each([
  [0, '0.00', '$0.00'],
  [-5, '-0.05', '-$0.05'],
  [210000, '2100.00', '$2,100.00'],
  [9999999999, '99999999.99', '$99,999,999.99'],
])('writes and reads %i cents', (cents, decimal, dollars) => {
  expect([toDecimal(cents), formatDollars(cents), parseDecimal(decimal)]).toEqual([decimal, dollars, cents]);
});

it.each(['', '.', '1.005', '1e3', '1,000', '--1'])('does not read %j as an amount', (text) => {
  expect(parseDecimal(text)).toBeUndefined();
});

it.each(['0', '100', '2.2', '33.333333'])('keeps %s percent exact', (text) => {
  expect(formatPercent(parsePercent(text))).toBe(text);
});
