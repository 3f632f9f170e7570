import fc from 'fast-check';
import { cutPayments } from './cut-payments';
import { splitPay } from './split-pay';

const total = (items) => items.reduce((sum, item) => sum + item.amountCents, 0);
const linesOf = (amounts) => amounts.map((amountCents, id) => ({ id, amountCents }));
const limits = (mostCents, mostLength) => ({ mostCents, mostLength, lengthOf: () => 1 });

it.each([
  [1000, [300, 200, null], [300, 200, 500]],
  [400, [300, 200, null], [300, 100]],
  [300, [300, null], [300]],
  [1, [null], [1]],
])('splits %i cents over %j', (net, fixed, shares) => {
  expect(
    splitPay(
      net,
      fixed.map((fixedCents) => ({ fixedCents })),
    ).map(({ amountCents }) => amountCents),
  ).toEqual(shares);
});

it.each([
  ['leaves whole what fits', [60, -10, 50], [[60, -10, 50]]],
  ['cuts a line at the largest amount', [250], [[100], [100], [50]]],
  ['uses credit memos up first', [150, -20], [[120, -20], [30]]],
  ['cuts where the remittance is full', [1, 2, 3, 4], [[1, 2, 3], [4]]],
])('%s', (_, amounts, payments) => {
  const lines = linesOf(amounts);
  const pieces = cutPayments(lines, [{ amountCents: total(lines) }], limits(100, 3));
  expect(pieces.map((piece) => piece.lines.map(({ amountCents }) => amountCents))).toEqual(payments);
});

it('gives up where credit memos need more payments than the net has cents', () => {
  expect(cutPayments(linesOf([5, -1, -1, -1, -1]), [{ amountCents: 1 }], limits(100, 3))).toBeUndefined();
});

it('pays each line and each share exactly, in positive payments within the limits', () => {
  const amounts = fc.array(fc.integer({ min: -100, max: 300 }).filter(Boolean), { minLength: 1, maxLength: 20 });
  fc.assert(
    fc.property(
      amounts,
      fc.integer({ min: 1, max: 200 }),
      fc.integer({ min: 3, max: 8 }),
      (given, fixedCents, room) => {
        const lines = linesOf(given);
        fc.pre(total(lines) >= lines.length);
        const shares = splitPay(total(lines), [{ fixedCents }, { fixedCents: null }]);
        const pieces = cutPayments(lines, shares, limits(150, room));
        for (const piece of pieces) {
          expect(total(piece.lines)).toBe(piece.amountCents);
          expect([piece.amountCents > 0, piece.amountCents <= 150, piece.lines.length <= room]).toEqual([
            true,
            true,
            true,
          ]);
        }
        const parts = pieces.flatMap((piece) => piece.lines);
        expect(lines.map(({ id }) => total(parts.filter((part) => part.id === id)))).toEqual(given);
        for (const share of shares)
          expect(total(pieces.filter((piece) => piece.share === share))).toBe(share.amountCents);
      },
    ),
  );
});
