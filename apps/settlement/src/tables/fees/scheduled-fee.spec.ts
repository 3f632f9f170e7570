import fc from 'fast-check';
import { scheduledFee } from './scheduled-fee';

it('is $6.65 on $200.00, at 2.2%, $0.10 and $2.00', () => {
  expect(scheduledFee(20000, { ratePercent: '2.2', perTransactionCents: 10, eocFeeCents: 200 })).toBe(665);
});

it('is the smallest fee that covers the whole cost', () => {
  fc.assert(
    fc.property(fc.nat(9_999_999_999), fc.nat(5000), fc.nat(500), (amount, basisPoints, flat) => {
      const covers = (fee) => fee * 10_000 >= basisPoints * (amount + fee) + (flat + 200) * 10_000;
      const terms = { ratePercent: (basisPoints / 100).toFixed(2), perTransactionCents: flat, eocFeeCents: 200 };
      const fee = scheduledFee(amount, terms);
      expect([covers(fee - 1), covers(fee)]).toEqual([false, true]);
    }),
  );
});
