import { type Cents, formatPercent, HUNDRED_PERCENT, parseDecimal, parsePercent, PERCENT_PATTERN } from '@fisc/money';
import { quote } from '@fisc/text';
import { ambiguous, type CellContext, CellRefusal, type CellType } from './cell-type';

const LONGEST_NUMBER = 60;
const DECIMAL_POINT = /^(\d*|[1-9]\d{0,2}([, ]\d{3})+)(\.\d*)?$/;
const DECIMAL_COMMA = /^(\d+|[1-9]\d{0,2}([. ]\d{3})+),\d+$/;
const THOUSANDS_OR_DECIMALS = /^[1-9]\d{0,2}[.,]\d{3}$/;
const NEGATIVE = /^\((.*)\)$|^-(.*)$|^(.*)-$/;

export const isScientific = (text: string): boolean => /^[+-]?\d+([.,]\d+E[+-]?|E[+-])\d+$/i.test(text);

export const lostDigits = (): CellRefusal =>
  ambiguous(
    'A spreadsheet has turned it into scientific notation, and digits are lost. Format the column as text, and type it again.',
  );

/** `(1,234.50)` → `-1234.50`. Gives '' for what is no number. */
function toPlainDecimal(text: string, unit: RegExp, { decimalComma }: CellContext): string | CellRefusal {
  if (text.length > LONGEST_NUMBER) return '';
  if (isScientific(text)) return lostDigits();
  const signed = text.normalize('NFKC').replace(/[−–]/, '-').replace(unit, '').trim();
  const negative = NEGATIVE.exec(signed);
  const digits = (negative ? negative.slice(1).join('') : signed.replace(/^\+/, '')).trim();
  const sign = negative ? '-' : '';
  if (decimalComma && THOUSANDS_OR_DECIMALS.test(digits) && !text.includes('$')) {
    return ambiguous(
      `${quote(text)} could have thousands or decimals. Leave out the thousands mark, or add a decimal.`,
    );
  }
  if (DECIMAL_POINT.test(digits)) return sign + digits.replace(/[, ]/g, '');
  return decimalComma && DECIMAL_COMMA.test(digits) ? sign + digits.replace(/[. ]/g, '').replace(',', '.') : '';
}

export const integer: CellType<number> = (text, context) => {
  const plain = toPlainDecimal(text, /^$/, context);
  if (plain instanceof CellRefusal) return plain;
  return /^-?\d{1,15}(\.0*)?$/.test(plain)
    ? Number(plain) || 0
    : new CellRefusal(`${quote(text)} is not a whole number.`);
};

export const quantity: CellType<number> = (text, context) => {
  const plain = toPlainDecimal(text, /^$/, context);
  if (plain instanceof CellRefusal) return plain;
  return /\d/.test(plain) ? Number(plain) || 0 : new CellRefusal(`${quote(text)} is not a number.`);
};

/** Dollars, unless the heading itself ends in "cents". */
export const cents: CellType<Cents> = (text, context) => {
  if (/cents\W*$/i.test(context.heading)) {
    if (!text.includes('.')) return integer(text, context);
    return ambiguous(
      `${quote(text)} has decimals, but the heading says cents. Give whole cents, or rename the column.`,
    );
  }
  // The accounting format shows zero as a dash.
  if (/^\$\s*-$/.test(text)) return 0;
  const plain = toPlainDecimal(text, /(?<![\d.,]\s*)(US)?\$|^USD|(USD|\$)$/i, context);
  if (plain instanceof CellRefusal) return plain;
  return (
    parseDecimal(plain) ?? new CellRefusal(`${quote(text)} is not an amount in dollars and cents, such as 1,234.50.`)
  );
};

/** `33.30%` and `33.3` both give `33.3`. */
export const percent: CellType<string> = (text, context) => {
  const plain = toPlainDecimal(text, /%$/, context);
  if (plain instanceof CellRefusal) return plain;
  const digits = plain.replace(/^\./, '0.');
  if (PERCENT_PATTERN.test(digits) && parsePercent(digits) <= HUNDRED_PERCENT)
    return formatPercent(parsePercent(digits));
  return new CellRefusal(`${quote(text)} is not a percentage from 0 to 100, with at most six decimals.`);
};
