/** The API's largest amount, $99,999,999,999.99, has this many digits of dollars. */
const MOST_DOLLAR_DIGITS = 11;

/** `-1234.50`, as an input holds it. */
export function plainDollars(cents: number | bigint): string {
  const digits = String(cents).replace('-', '').padStart(3, '0');
  return `${cents < 0 ? '-' : ''}${digits.slice(0, -2)}.${digits.slice(-2)}`;
}

/** `−$1,234.50` */
export const dollars = (cents: number | bigint): string =>
  plainDollars(cents)
    .replace(/\B(?=(\d{3})+\.)/g, ',')
    .replace(/^-?/, (minus) => (minus ? '−$' : '$'));

export const sumCents = (amounts: readonly unknown[]): bigint =>
  amounts.reduce<bigint>((sum, cents) => sum + (typeof cents === 'number' ? BigInt(cents) : 0n), 0n);

/** Cents from what an accountant types or pastes, by its digits alone. What would need rounding or a guess is refused. */
export function parseDollars(typed: string): number | undefined {
  const text = typed
    .trim()
    .replace(/^\$?\s*\((.*)\)$/, '-$1')
    .replace(/^(\$?)\s*[-−–]\s*/, '-$1');
  const [, minus, whole = '', fraction = ''] =
    /^(-?)\$?\s*([1-9]\d{0,2}(?:,\d{3})+|\d*)(?:\.(\d{0,2}))?$/.exec(text) ?? [];
  const digits = whole.replaceAll(',', '');
  if (digits + fraction === '' || digits.length > MOST_DOLLAR_DIGITS) return undefined;
  return Number(BigInt(`${minus}${digits}${fraction.padEnd(2, '0')}`));
}
