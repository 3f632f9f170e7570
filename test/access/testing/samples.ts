import { jsonSchemaOf } from '@fisc/http';
import fc from 'fast-check';

export const UNKNOWN_ID = '00000000-0000-7000-8000-000000000000';
const BY_FORMAT = { uuid: UNKNOWN_ID, date: '2027-01-22', 'date-time': '2027-01-25T08:00:00-06:00' };
const USUAL_TEXTS = ['1', '100', '2027-01', '011000015', 'sample@example.org'];

let made = 0;

const shapes = new Map([[undefined, { type: 'object', properties: {} }]]);

export function shapeOf(schema) {
  if (!shapes.has(schema)) shapes.set(schema, jsonSchemaOf(schema, 'input'));
  return shapes.get(schema);
}

const firstChoiceOf = (shape) => (shape.anyOf ?? shape.oneOf)?.[0] ?? shape;

function textFor({ format, pattern = '', minLength = 0, maxLength = Infinity }, hint) {
  if (BY_FORMAT[format]) return hint ?? BY_FORMAT[format];
  const rule = new RegExp(pattern, pattern.includes('\\P{') ? 'u' : '');
  const fits = (text) =>
    typeof text === 'string' && rule.test(text) && text.length >= minLength && text.length <= maxLength;
  // A new text each time, so that a request is not taken for the repeat of an earlier one.
  const usual = [hint, `T${(made += 1)}`, ...USUAL_TEXTS].find(fits);
  if (usual) return usual;
  try {
    return fc.sample(fc.stringMatching(rule), { numRuns: 1, seed: made })[0];
  } catch {
    // fast-check knows no look-ahead.
    return 'sample';
  }
}

/** A value of that JSON Schema with its required fields, and with those on the way to `path`. `hints` go by field name. */
export function sampleOf(given, hints, path = [], name = '') {
  const shape = firstChoiceOf(given);
  const [step, ...rest] = path;
  if (shape.properties) {
    const names = Object.keys(shape.properties).filter((key) => key === step || shape.required?.includes(key));
    return Object.fromEntries(
      names.map((key) => [key, sampleOf(shape.properties[key], hints, key === step ? rest : [], key)]),
    );
  }
  if (shape.type === 'array') return [sampleOf(shape.items ?? {}, hints, rest, name)];
  if (shape.enum || 'const' in shape) return shape.const ?? shape.enum[0];
  if (shape.type === 'boolean') return true;
  if (shape.type === 'object') return {};
  if (shape.type === 'integer' || shape.type === 'number') {
    return Math.min(Math.max(hints[name] ?? 100, shape.minimum ?? -Infinity), shape.maximum ?? Infinity);
  }
  return textFor(shape, hints[name]);
}

/** The path and shape of every field, at any depth. */
export function fieldsOf(given, path = []) {
  const shape = firstChoiceOf(given);
  const below = shape.type === 'array' ? [[0, shape.items ?? {}]] : Object.entries(shape.properties ?? {});
  return below.flatMap(([key, inner]) => [
    { path: [...path, key], shape: firstChoiceOf(inner) },
    ...fieldsOf(inner, [...path, key]),
  ]);
}

export function withValue(whole, [step, ...rest], value) {
  if (step === undefined) return value;
  return Object.assign(structuredClone(whole), { [step]: withValue(whole[step], rest, value) });
}

const HOSTILE_TEXTS = ['', 'a\0b', '\ud800', `=İß😀\u202e'";%_ (:*&|!$1\\`, '__proto__'];
const HOSTILE_DAYS = ['2027-02-30', '0000-01-01', '1970-01-01', '2199-12-31', '9999-12-31'];
const WRONG_TYPES = [null, true, [], {}, 'text', 1.5];

/** Wrong values for a field, and the most extreme of the right ones. */
export function hostileValuesFor(shape) {
  if (shape.type === 'integer' || shape.type === 'number') {
    return [shape.minimum ?? 1 - 2 ** 53, shape.maximum ?? 2 ** 53 - 1, 0, -1, 2 ** 31, 1e308, ...WRONG_TYPES];
  }
  if (shape.format === 'date') return [...HOSTILE_DAYS, ...WRONG_TYPES];
  if (shape.format === 'date-time')
    return [...HOSTILE_DAYS.map((day) => `${day}T23:59:59.999999-23:59`), ...WRONG_TYPES];
  if (shape.format === 'uuid') return [UNKNOWN_ID, 'not-an-id', ...WRONG_TYPES];
  if (shape.enum) return [...shape.enum, 'constructor', ...WRONG_TYPES];
  if (shape.type !== 'string') return WRONG_TYPES;
  const longest = Math.min(shape.maxLength ?? Number(/,(\d+)\}\$$/.exec(shape.pattern ?? '')?.[1] ?? 3000), 3000);
  return [...HOSTILE_TEXTS, '9'.repeat(longest), 'é'.repeat(longest), ...WRONG_TYPES];
}
