import { encodeEbcdic } from '@fisc/text';
import type { SignPlace } from './layout';

/** The digits 0 to 9 with a sign in their zone, as code page 037 translates C0-C9 and D0-D9. */
const POSITIVE = '{ABCDEFGHI';
const NEGATIVE = '}JKLMNOPQR';
/** COBOL that is native to ASCII. */
const ASCII_NEGATIVE = 'pqrstuvwxy';

const EBCDIC_SIGNS: Record<number, string> = { 0xa: '+', 0xb: '-', 0xc: '+', 0xd: '-', 0xe: '+', 0xf: '+' };

/** `O` → `-6` */
function splitOverpunch(character: string, isEbcdic: boolean): string | undefined {
  if (isEbcdic) {
    const byte = encodeEbcdic(character)[0]!;
    const sign = EBCDIC_SIGNS[byte >> 4];
    return sign && (byte & 0xf) <= 9 ? `${sign}${byte & 0xf}` : undefined;
  }
  if (/\d/.test(character)) return `+${character}`;
  const digits = [POSITIVE, NEGATIVE, ASCII_NEGATIVE].find((zone) => zone.includes(character));
  return digits && `${digits === POSITIVE ? '+' : '-'}${digits.indexOf(character)}`;
}

function toSignedDigits(text: string, place: SignPlace, isEbcdic: boolean): string | undefined {
  if (place === 'leading-separate') return text;
  if (place === 'trailing-separate') return text.slice(-1) + text.slice(0, -1);
  const signed = splitOverpunch(text.at(place === 'leading' ? 0 : -1) ?? ' ', isEbcdic);
  if (!signed) return undefined;
  return place === 'leading' ? signed + text.slice(1) : signed[0] + text.slice(0, -1).trimStart() + signed[1];
}

/** `0000000012345O` → -123456. `isEbcdic` says that the text was decoded from EBCDIC, which has more zones. */
export function parseZoned(text: string, place: SignPlace = 'trailing', isEbcdic = false): number | undefined {
  const signed = toSignedDigits(text, place, isEbcdic) ?? '';
  // `|| 0` makes a negative zero plain.
  return /^[+-]\d+$/.test(signed) && Number.isSafeInteger(Number(signed)) ? Number(signed) || 0 : undefined;
}

/** Longer than `width` when the value does not fit. */
export function formatZoned(value: number, width: number, place: SignPlace = 'trailing'): string {
  const sign = value < 0 ? '-' : '+';
  const digits = String(Math.abs(value)).padStart(place.endsWith('separate') ? width - 1 : width, '0');
  const zone = value < 0 ? NEGATIVE : POSITIVE;
  switch (place) {
    case 'leading-separate':
      return sign + digits;
    case 'trailing-separate':
      return digits + sign;
    case 'leading':
      return zone[Number(digits[0])] + digits.slice(1);
    case 'trailing':
      return digits.slice(0, -1) + zone[Number(digits.at(-1))];
  }
}
