import { parseDecimal, toDecimal } from '@fisc/money';
import { quote, toAscii } from '@fisc/text';
import { formatDate, parseDate } from './date-format';
import { type Field, type FieldValue, widthOf } from './layout';
import { formatZoned, parseZoned } from './zoned';

export class FieldRefusal {
  constructor(
    readonly code: string,
    readonly message: string,
  ) {}
}

export const missingValue = (): FieldRefusal => new FieldRefusal('missing_field', 'It is blank, and is required.');

function expectation(field: Field): string {
  if (field.constant !== undefined) return `"${field.constant}"`;
  if (field.oneOf) return `one of ${field.oneOf.join(', ')}`;
  const fraction = field.decimals ? `with at most ${field.decimals} decimals` : 'without decimals';
  return {
    text: 'text',
    code: 'a code',
    digits: 'digits alone',
    number: `an unsigned number ${fraction}`,
    zoned: `a signed number ${fraction}`,
    decimal: 'an amount in whole cents',
    date: `a date in the form ${field.format}`,
  }[field.type];
}

function invalid(field: Field, value: unknown): FieldRefusal {
  const where = `positions ${field.from}-${field.to}`;
  const shown = field.mask ? 'The value' : quote(String(value));
  return new FieldRefusal('invalid_field', `${shown} is not ${expectation(field)} (${where}).`);
}

const isAllowed = (field: Field, text: string) =>
  (field.constant ?? text) === text && (field.oneOf?.includes(text) ?? true);

function parse(field: Field, text: string, isEbcdic: boolean): FieldValue | undefined {
  const scaled = (units: number | undefined) => units && units / 10 ** (field.decimals ?? 0);
  switch (field.type) {
    case 'text':
    case 'code':
      return isAllowed(field, text.trimEnd()) ? text.trimEnd() : undefined;
    case 'digits':
      return /^ *\d+$/.test(text) ? text.trimStart() : undefined;
    case 'number':
      return /^ *\d+$/.test(text) && Number.isSafeInteger(Number(text)) ? scaled(Number(text)) : undefined;
    case 'zoned':
      return scaled(parseZoned(text, field.sign, isEbcdic));
    case 'decimal':
      return /\.\d\d$/.test(text) ? parseDecimal(text.trimStart().replace(/^(-?)0+(?=\d)/, '$1')) : undefined;
    case 'date':
      return parseDate(text, field.format!);
  }
}

/** `text` is the field's whole width. */
export function readField(field: Field, text: string, isEbcdic: boolean): FieldValue | FieldRefusal | undefined {
  const isBlank = text.trim() === '' || (field.type === 'date' && /^0+$/.test(text));
  if (isBlank && !field.constant) return field.required ? missingValue() : undefined;
  return parse(field, text, isEbcdic) ?? invalid(field, text.trimEnd());
}

/** A number as a count of its last decimal place. */
function toUnits({ decimals = 0 }: Field, value: FieldValue): number | undefined {
  if (typeof value !== 'number') return undefined;
  const units = Math.round(value * 10 ** decimals);
  return Number.isSafeInteger(units) && units / 10 ** decimals === value ? units : undefined;
}

function format(field: Field, value: FieldValue): string | undefined {
  const width = widthOf(field);
  if (field.type === 'text' || field.type === 'code') {
    const text = toAscii(String(value)).trimEnd();
    return isAllowed(field, text) ? text.slice(0, field.shorten ? width : undefined).padEnd(width) : undefined;
  }
  if (field.type === 'digits') {
    const isExact = typeof value === 'string' || Number.isSafeInteger(value);
    return isExact && /^\d+$/.test(String(value)) ? String(value).padStart(width, '0') : undefined;
  }
  if (field.type === 'date') return formatDate(String(value), field.format!);
  const units = toUnits(field, value);
  if (units === undefined) return undefined;
  if (field.type === 'zoned') return formatZoned(units, width, field.sign);
  if (field.type === 'number') return units < 0 ? undefined : String(units).padStart(width, '0');
  return units < 0 ? `-${toDecimal(-units).padStart(width - 1, '0')}` : toDecimal(units).padStart(width, '0');
}

export function writeField(field: Field, value: FieldValue | undefined): string | FieldRefusal {
  const width = widthOf(field);
  const text = value === undefined ? ' '.repeat(width) : format(field, value);
  if (text === undefined) return invalid({ ...field, format: `YYYY-MM-DD that fits ${field.format}` }, value);
  if (field.required && text.trim() === '') return missingValue();
  if (text.length === width) return text;
  return new FieldRefusal('too_long', `${quote(String(value))} does not fit in ${width} positions.`);
}
