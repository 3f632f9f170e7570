/** An amount of money: always a safe integer. */
export type Cents = number;

export function toCents(value: bigint): Cents {
  const cents = Number(value);
  if (!Number.isSafeInteger(cents)) throw new RangeError(`${value} cents is too large to count exactly`);
  return cents;
}

function add(total: Cents, amount: Cents): Cents {
  const sum = total + amount;
  if (!Number.isSafeInteger(sum)) throw new RangeError(`a sum of cents reached ${sum}, which is not exact`);
  return sum;
}

/** Adds exactly, or throws: a total is never rounded. */
export function sumCents(amounts: Iterable<Cents>): Cents {
  let total = 0;
  for (const amount of amounts) total = add(total, amount);
  return total;
}

export const sumBy = <T>(items: readonly T[], amountOf: (item: T) => Cents): Cents =>
  items.reduce((total, item) => add(total, amountOf(item)), 0);

/** Changes the sign without ever giving -0. */
export const negate = (amount: Cents): Cents => 0 - amount;

/** `-123450` → `-1234.50`, for files. */
export function toDecimal(amount: Cents | bigint): string {
  const digits = (amount < 0 ? -amount : amount).toString().padStart(3, '0');
  return `${amount < 0 ? '-' : ''}${digits.slice(0, -2)}.${digits.slice(-2)}`;
}

/** `-123450` → `-$1,234.50`, for people. */
export const formatDollars = (amount: Cents | bigint): string =>
  toDecimal(amount)
    .replace(/\B(?=(\d{3})+\.)/g, ',')
    .replace(/^-?/, '$&$$');

/** `-1234.5` → `-123450`. Anything but a plain decimal of whole cents gives undefined. */
export function parseDecimal(text: string): Cents | undefined {
  const match = /^([+-]?)(?=\.?\d)(\d{0,13})(?:\.(\d{0,2})0*)?$/.exec(text);
  if (!match) return undefined;
  const cents = Number(`${match[2]}${(match[3] ?? '').padEnd(2, '0')}`);
  return match[1] === '-' ? negate(cents) : cents;
}
