import { ENCODINGS, FIELD_TYPES, LINE_ENDS, SIGN_PLACES } from './layout';

// The shape is checked without zod, which would add to the start of every `fisc inspect`.

/** Gives the faults of the value at a path. */
type Check = (value: unknown, path: string) => string[];

const MAX_RECORD_LENGTH = 32_760;

const is = (expected: string, test: (value: unknown) => boolean): Check => {
  return (value, path) => (test(value) ? [] : [`${path} must be ${expected}`]);
};
const matching = (expected: string, pattern: RegExp) =>
  is(expected, (value) => typeof value === 'string' && pattern.test(value));
const upTo = (most: number) =>
  is(
    `a whole number from 1 to ${most}`,
    (value) => Number.isInteger(value) && Number(value) > 0 && Number(value) <= most,
  );
const oneOf = (choices: readonly unknown[]) => is(`one of ${choices.join(', ')}`, (value) => choices.includes(value));

const text = is('text', (value) => typeof value === 'string');
const flag = is('true or false', (value) => typeof value === 'boolean');
const position = upTo(MAX_RECORD_LENGTH);
const name = is(
  'a name of letters and digits',
  (value) => typeof value === 'string' && /^[a-z]\w*$/i.test(value) && !(value in Object.prototype),
);
const reference = matching('"record.field"', /^\w+\.\w+$/);

function listOf(check: Check): Check {
  return (value, path) => {
    if (!Array.isArray(value) || value.length === 0) return [`${path} must be a list that is not empty`];
    return value.flatMap((item: { name?: unknown } | null, at) =>
      check(item, `${path}[${typeof item?.name === 'string' ? item.name : at}]`),
    );
  };
}

function object(required: Record<string, Check>, optional: Record<string, Check>): Check {
  const checks = new Map(Object.entries({ ...required, ...optional }));
  return (value, path) => {
    if (typeof value !== 'object' || value === null) return [`${path || 'the layout'} must be an object`];
    const within = (key: string) => (path ? `${path}.${key}` : key);
    const absent = Object.keys(required).filter((key) => !(key in value));
    return [
      ...absent.map((key) => `${within(key)} is missing`),
      ...Object.entries(value).flatMap(
        ([key, member]) => checks.get(key)?.(member, within(key)) ?? `${within(key)} is not a known setting`,
      ),
    ];
  };
}

const field = object(
  { name, from: position, to: position },
  {
    type: oneOf(FIELD_TYPES),
    required: flag,
    constant: matching('ASCII text that does not end in a space', /^[ -~]*[!-~]$/),
    default: is('text or a number', (value) => typeof value === 'string' || typeof value === 'number'),
    oneOf: listOf(text),
    shorten: flag,
    mask: flag,
    format: text,
    decimals: upTo(6),
    sign: oneOf(SIGN_PLACES),
    signedBy: object({ field: name, negative: text }, { positive: text }),
    copy: reference,
    sequence: flag,
    count: name,
    sum: reference,
    absolute: flag,
  },
);

export const shapeFaults = (layout: unknown): string[] =>
  object(
    {
      name: matching('a name of letters, digits and hyphens', /^[\w-]+$/),
      recordLength: position,
      records: listOf(object({ name, fields: listOf(field) }, { parent: name })),
    },
    { description: text, encoding: oneOf(ENCODINGS), lineEnd: oneOf(Object.keys(LINE_ENDS)) },
  )(layout, '');
