export const RECORD_LENGTH = 94;
export const BLOCKING_FACTOR = 10;

/** Holds the place of a character's further bytes, where a sender counted a record's positions in UTF-8 bytes. */
export const FILLER = '\u200b';

/**
 * `number` and `cents` are zero-filled digits. `code` and `account` are left-justified and never shortened.
 * `text` is a name or free text, the only kind that is shortened to fit.
 */
export type FieldKind = 'number' | 'cents' | 'code' | 'account' | 'text';

/** Positions count from 1 and include both ends, as in Nacha's tables. */
type Place = readonly [start: number, end: number, kind: FieldKind];

export interface Field {
  key: string;
  /** The name that people see: `routing number`. */
  label: string;
  start: number;
  end: number;
  kind: FieldKind;
}

export interface Layout<Key extends string = string> {
  name: string;
  /** The record type, and for an addenda its type code too. */
  prefix: string;
  fields: Record<Key, Field>;
  /** In order of position. What lies between them is reserved, and blank. */
  list: Field[];
}

export const isNumeric = ({ kind }: Field): boolean => kind === 'number' || kind === 'cents';
export const widthOf = ({ start, end }: Field): number => end - start + 1;

const labelOf = (key: string) =>
  key
    .replace(/Cents$/, '')
    .replace(/[A-Z]|\d+/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/\b(id|sec|iat|ofac)\b/g, (acronym) => acronym.toUpperCase());

export function defineLayout<Key extends string>(
  name: string,
  prefix: string,
  places: Record<Key, Place>,
): Layout<Key> {
  const list = Object.entries<Place>(places)
    .map(([key, [start, end, kind]]) => ({ key, label: labelOf(key), start, end, kind }))
    .sort((a, b) => a.start - b.start);
  const fields = Object.fromEntries(list.map((field) => [field.key, field])) as Record<Key, Field>;
  return { name, prefix, fields, list };
}

/** A field with its padding. */
export const rawOf = (record: string, field: Field): string => record.slice(field.start - 1, field.end);

export const withoutFiller = (text: string): string => (text.includes(FILLER) ? text.replaceAll(FILLER, '') : text);

export const textOf = (record: string, field: Field): string => withoutFiller(rawOf(record, field)).trim();

export function isBlank(record: string, field: Field): boolean {
  for (let at = field.start - 1; at < field.end; at++) if (record[at] !== ' ') return false;
  return true;
}

export const isWellFormed = (record: string, layout: Layout): boolean =>
  layout.list.every((field) => !isNumeric(field) || !Number.isNaN(numberOf(record, field)));

/** NaN unless the field holds only digits. */
export const numberOf = (record: string, field: Field): number => digitsValue(record, field.start - 1, field.end);

/** NaN unless `text` is exactly `length` digits. */
export const valueOfDigits = (text: string, length: number): number =>
  text.length === length ? digitsValue(text, 0, length) : NaN;

/** Stricter and much faster than `Number`. */
function digitsValue(text: string, from: number, to: number): number {
  if (to > text.length) return NaN;
  let value = 0;
  for (let at = from; at < to; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return NaN;
    value = value * 10 + digit;
  }
  return value;
}
