import { apportion, type Cents, parsePercent } from '@fisc/money';

/** A line of a distribution: a fixed amount, or a percentage in millionths. The other is zero. */
export interface Portion {
  fixedCents: Cents;
  weight: bigint;
}

export const portionOf = ({ fixedCents = 0, percent = '0' }: { fixedCents?: Cents; percent?: string }): Portion => ({
  fixedCents,
  weight: parsePercent(percent),
});

const isPercentage = ({ weight }: Portion) => weight > 0n;

/**
 * Fixed amounts come first, in order, times the quantity, each capped at what is left. Percentages share the rest.
 * Gives undefined when there is a rest and no percentage to take it.
 */
export function split(amount: Cents, quantity: number, portions: readonly Portion[]): Cents[] | undefined {
  let left = amount;
  const shares = portions.map(({ fixedCents }) => {
    const share = Math.min(fixedCents * quantity, left);
    left -= share;
    return share;
  });
  const first = portions.findIndex(isPercentage);
  if (first < 0) return left > 0 ? undefined : shares;
  if (first === portions.findLastIndex(isPercentage)) return shares.with(first, (shares[first] ?? 0) + left);
  const weights = portions.map(({ weight }) => weight);
  return apportion(left, weights).map((share, i) => share + (shares[i] ?? 0));
}
