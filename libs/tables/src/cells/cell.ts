import { maskAccount, quote } from '@fisc/text';
import { ambiguous, CellRefusal, type CellType } from './cell-type';
import { date, time } from './dates';
import { cents, integer, isScientific, lostDigits, percent, quantity } from './numbers';

const MAX_ACCOUNT_LENGTH = 17;

/** Typed codes come with an apostrophe before them, and exported ones with `.0` after them. */
const plainCode = (text: string) =>
  text
    .normalize('NFKC')
    .replace(/^'/, '')
    .replace(/^(\d+)\.0+$/, '$1');

const simplify = (text: string) =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_.-]/g, '');

function text(maxLength = 1000): CellType<string> {
  return (value) => {
    if (/[^\P{Cc}\t\r\n]/u.test(value)) return new CellRefusal('It holds a control character. Type it again.');
    if (/^\d(\.\d+)?E\+\d\d$/.test(value)) return lostDigits();
    const composed = value.normalize('NFC').replaceAll('\u00a0', ' ');
    if (composed.length <= maxLength) return composed;
    return new CellRefusal(`It has ${composed.length} characters, and ${maxLength} is the most. Shorten it.`);
  };
}

function line(maxLength: number): CellType<string> {
  return (value, context) => text(maxLength)(value.replace(/[\t\r\n]+/g, ' '), context);
}

function code(width: number, padTo = width): CellType<string> {
  return (value) => {
    const plain = plainCode(value).toUpperCase();
    if (isScientific(plain)) return lostDigits();
    if (!/^[A-Z\d]+$/.test(plain) || plain.length > width) {
      return new CellRefusal(`${quote(value)} is not a code of up to ${width} letters and digits.`);
    }
    return /^\d+$/.test(plain) ? plain.padStart(padTo, '0') : plain;
  };
}

const accountNumber: CellType<string> = (value) => {
  const plain = plainCode(value).replace(/\s/g, '');
  if (isScientific(plain) || /^\dE\d\d$/i.test(plain)) return lostDigits();
  if (/^(\*|x{3})/i.test(plain)) return ambiguous('The account number is masked. Give the whole number.');
  if (/^[A-Z\d][A-Z\d-]*$/i.test(plain) && /\d/.test(plain) && plain.length <= MAX_ACCOUNT_LENGTH) return plain;
  const rule = `up to ${MAX_ACCOUNT_LENGTH} digits, letters and hyphens`;
  return new CellRefusal(`${maskAccount(plain)} is not an account number, which has ${rule}.`);
};

function oneOf<const Value extends string>(
  values: readonly Value[],
  aliases: Record<string, NoInfer<Value>> = {},
): CellType<Value> {
  const spellings = [...Object.entries(aliases), ...values.map((value) => [value, value] as const)];
  const meanings = new Map(spellings.map(([spelling, value]) => [simplify(spelling), value]));
  return (value) =>
    meanings.get(simplify(value)) ?? new CellRefusal(`${quote(value)} is not one of: ${values.join(', ')}.`);
}

const answer = oneOf(['yes', 'no'], { y: 'yes', true: 'yes', 1: 'yes', x: 'yes', n: 'no', false: 'no', 0: 'no' });

const yesNo: CellType<boolean> = (value, context) => {
  const said = answer(value, context);
  return said instanceof CellRefusal ? said : said === 'yes';
};

function listOf<Value>(type: CellType<Value>): CellType<Value[]> {
  return (value, context) => {
    const parts = value.split(/[,;|/]/).map((part) => part.trim());
    const items = parts.filter(Boolean).map((part) => type(part, context));
    return items.find((item) => item instanceof CellRefusal) ?? (items as Value[]);
  };
}

/** The types that a column can have. */
export const cell = {
  text,
  /** Text in which a line break or a tab, as typed in a cell, becomes a space. */
  line,
  /** Upper case. One of digits alone gets back the leading zeros that a spreadsheet dropped, up to `padTo`. */
  code,
  /** Never padded, since its length is not known, and never shown whole in a message. */
  accountNumber: () => accountNumber,
  cents: () => cents,
  percent: () => percent,
  integer: () => integer,
  /** A number that may have decimals, such as hours. Never for money. */
  quantity: () => quantity,
  date: () => date,
  time,
  yesNo: () => yesNo,
  /** Ignores case, spaces and hyphens. */
  oneOf,
  /** Several values in one cell, between commas, semicolons, bars or slashes. */
  listOf,
};
