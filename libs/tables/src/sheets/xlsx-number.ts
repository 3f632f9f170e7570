/** What a cell's number format says about its meaning. A number is the width to which zeros pad it. */
export type NumberFormat = 'plain' | 'date' | 'percent' | number;

const DAY_SECONDS = 86_400;
/** The serial number of 1970-01-01, in a workbook that counts from 1900 and in one that counts from 1904. */
const UNIX_EPOCH = { 1900: 25_569, 1904: 24_107 };
const LAST_SERIAL = 2_958_465;
/** A spreadsheet keeps 15 digits, and turns the rest into zeros. */
const EXACT_DIGITS = 15;

export type DateSystem = keyof typeof UNIX_EPOCH;

/** The built-in ids are those of ECMA-376, part 1, 18.8.30. */
export function numberFormatOf(id: number, code: string | undefined): NumberFormat {
  if (code === undefined) {
    if (id === 9 || id === 10) return 'percent';
    return (id >= 14 && id <= 22) || (id >= 45 && id <= 47) ? 'date' : 'plain';
  }
  const symbols = code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
  if (/^0+$/.test(symbols)) return symbols.length;
  if (symbols.includes('%')) return 'percent';
  return /[dmyhs]/i.test(symbols) ? 'date' : 'plain';
}

/** `46391.5` → `2027-01-04T12:00:00`; midnight gives the date alone. */
export function serialToText(serial: number, system: DateSystem = 1900): string {
  const seconds = Math.round((serial - UNIX_EPOCH[system]) * DAY_SECONDS);
  return new Date(seconds * 1000).toISOString().slice(0, 19).replace('T00:00:00', '');
}

/** Drops the noise of binary fractions, as the spreadsheet's own display does: 0.30000000000000004 is 0.3. */
function toDigits(value: number): string {
  if (Math.abs(value) >= 10 ** EXACT_DIGITS) return value.toExponential().toUpperCase();
  return String(Number(value.toPrecision(EXACT_DIGITS)));
}

/** A stored number, as the text that a person would have typed for it. */
export function numberToText(stored: string, format: NumberFormat, system: DateSystem): string {
  const value = Number(stored);
  if (stored === '' || !Number.isFinite(value)) return stored;
  if (format === 'date' && value >= 0 && value <= LAST_SERIAL) return serialToText(value, system);
  if (format === 'percent') return `${toDigits(value * 100)}%`;
  const digits = toDigits(value);
  return typeof format === 'number' && /^\d+$/.test(digits) ? digits.padStart(format, '0') : digits;
}
