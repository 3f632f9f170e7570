import { type Cents, negate } from './cents';

/** Shares an amount in proportion to the weights by largest remainder. A tie goes to the earlier weight. */
export function apportion(amount: Cents, weights: readonly (bigint | number)[]): Cents[] {
  if (amount < 0) return apportion(-amount, weights).map(negate);
  if (amount === 0) return weights.map(() => 0);
  const exact = weights.map(BigInt);
  const whole = exact.reduce((sum, weight) => sum + weight, 0n);
  if (whole === 0n || exact.some((weight) => weight < 0n)) {
    throw new RangeError('weights cannot be negative, and at least one must be positive');
  }
  const parts = exact.map((weight) => {
    const product = BigInt(amount) * weight;
    return { share: Number(product / whole), remainder: product % whole };
  });
  const left = parts.reduce((rest, part) => rest - part.share, amount);
  if (left === 0) return parts.map((part) => part.share);
  for (const part of parts.toSorted((a, b) => Number(b.remainder - a.remainder)).slice(0, left)) part.share += 1;
  return parts.map((part) => part.share);
}
