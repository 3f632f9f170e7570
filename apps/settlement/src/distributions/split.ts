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

/**
 * Fixed amounts come first, in order, times the quantity, each capped at what is left. Percentages share the rest.
 * Gives undefined when there is a rest and no percentage to take it.
 */
export function split(amount: Cents, quantity: number, portions: readonly Portion[]): Cents[] | undefined {
  if (portions.length === 1 && portions[0]?.weight) return [amount];
  let left = amount;
  const fixed = portions.map(({ fixedCents }) => {
    const share = Math.min(fixedCents * quantity, left);
    left -= share;
    return share;
  });
  const weights = portions.map(({ weight }) => weight);
  if (left > 0 && !weights.some(Boolean)) return undefined;
  return apportion(left, weights).map((share, i) => share + (fixed[i] ?? 0));
}
