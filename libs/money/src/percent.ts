/** Percentages are exact to six decimal places, and counted in millionths of a percent. */
export const HUNDRED_PERCENT = 100_000_000n;
export const PERCENT_PATTERN = /^(\d{1,3})(?:\.(\d{1,6}))?$/;

export function parsePercent(text: string): bigint {
  const match = PERCENT_PATTERN.exec(text);
  if (!match) throw new RangeError(`"${text}" is not a percentage such as 33.33`);
  return BigInt(`${match[1]}${(match[2] ?? '').padEnd(6, '0')}`);
}

export function formatPercent(millionths: bigint): string {
  const digits = millionths.toString().padStart(7, '0');
  return `${digits.slice(0, -6)}.${digits.slice(-6)}`.replace(/\.?0*$/, '');
}
