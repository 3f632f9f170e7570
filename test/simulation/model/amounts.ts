export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
export const centsOf = (items) => sum(items.map((item) => item.cents));

/** The groups come in the order of their first items. */
export function groupsOf(items, keyOf) {
  const groups = new Map();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return groups;
}

/** A line of text for each key whose total is not zero. */
export const totalsOf = (items, keyOf) =>
  [...groupsOf(items, keyOf)].filter(([, own]) => centsOf(own) !== 0).map(([key, own]) => `${key}: ${centsOf(own)}`);

/** By largest remainder, a tie going to the earlier weight. */
export function shareOut(cents, weights) {
  if (cents === 0) return weights.map(() => 0);
  const whole = sum(weights);
  const parts = weights.map((weight) => ({
    share: Math.floor((cents * weight) / whole),
    rest: (cents * weight) % whole,
  }));
  const spare = cents - sum(parts.map((part) => part.share));
  for (const part of parts.toSorted((a, b) => b.rest - a.rest).slice(0, spare)) part.share += 1;
  return parts.map((part) => part.share);
}

/** A portion has `fixedCents`, or `basisPoints`: hundredths of a percent. */
export function split(cents, quantity, portions) {
  let left = cents;
  const fixed = portions.map(({ fixedCents = 0 }) => {
    const taken = Math.min(left, fixedCents * quantity);
    left -= taken;
    return taken;
  });
  const weights = portions.map(({ basisPoints = 0 }) => basisPoints);
  return shareOut(left, weights).map((share, i) => share + fixed[i]);
}

/** Counts up to the smallest fee that covers its own cost. */
export function convenienceFee(cents, { basisPoints, perTransactionCents, eocFeeCents }) {
  let fee = 0;
  while ((fee - perTransactionCents - eocFeeCents) * 10_000 < basisPoints * (cents + fee)) fee += 1;
  return fee;
}
