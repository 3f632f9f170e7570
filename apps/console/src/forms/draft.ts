import { isRow, type Row, rowsOf, textOf } from '../api/row';
import { parseDollars, plainDollars } from '../format/money';
import { fromWallClock, toWallClock } from '../format/time';
import type { Field } from './fields';

/** By the API's name for the field, such as `lines[2].amountCents`. */
export type Errors = Record<string, string>;

function typedOf(field: Field, value: unknown): unknown {
  switch (field.kind) {
    case 'group':
      return draftOf(field.parts, isRow(value) ? value : {});
    case 'rows':
      return (value ? rowsOf(value) : field.isRequired ? [{}] : []).map((row) => draftOf(field.parts, row));
    case 'flag':
      return value === true;
    case 'choices':
      return Array.isArray(value) ? value : [];
    case 'list':
      return Array.isArray(value) ? value.join(', ') : '';
    case 'money':
      return typeof value === 'number' ? plainDollars(value) : '';
    case 'time':
      return value ? toWallClock(textOf(value)) : '';
    default:
      return textOf(value);
  }
}

/** What the inputs hold: text as it is typed, in the shape of the body. */
export const draftOf = (fields: Field[], values: Row = {}): Row =>
  Object.fromEntries(fields.map((field) => [field.name, typedOf(field, values[field.name])]));

export function isUntouched(typed: unknown): boolean {
  if (typeof typed === 'object' && typed !== null) return Object.values(typed).every(isUntouched);
  return typed !== true && textOf(typed).trim() === '';
}

function read(field: Field, typed: unknown, path: string, errors: Errors): unknown {
  const refuse = (message: string) => void (errors[path] = message);
  const text = textOf(typed).trim();
  if (isUntouched(typed) && !field.isRequired) return undefined;
  if (field.kind === 'flag') return typed === true;
  if (field.kind === 'group') return readAll(field.parts, isRow(typed) ? typed : {}, `${path}.`, errors);
  if (field.kind === 'rows') return rowsOf(typed).map((row, i) => readAll(field.parts, row, `${path}[${i}].`, errors));
  if (isUntouched(typed)) return refuse('is required');
  switch (field.kind) {
    case 'money':
      return parseDollars(text) ?? refuse('expected dollars and cents, such as 1,250.00');
    case 'whole':
      return /^-?\d{1,15}$/.test(text) ? Number(text) : refuse('expected a whole number');
    case 'time':
      return fromWallClock(text) ?? refuse('expected a date and a time');
    case 'list':
      return text.split(/[\s,;]+/).filter(Boolean);
    case 'choices':
      return typed;
    default:
      return text;
  }
}

const readAll = (fields: Field[], draft: Row, prefix: string, errors: Errors): Row =>
  Object.fromEntries(
    fields
      .map((field) => [field.name, read(field, draft[field.name], prefix + field.name, errors)] as const)
      .filter(([, value]) => value !== undefined),
  );

/** The body to send. An optional field that was left empty is left out. */
export function bodyOf(fields: Field[], draft: Row): { body: Row; errors: Errors } {
  const errors: Errors = {};
  return { body: readAll(fields, draft, '', errors), errors };
}
