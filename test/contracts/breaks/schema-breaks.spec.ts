import { jsonSchemaOf } from '@fisc/http';
import { z } from 'zod';
import { inputBreaks, outputBreaks } from './schema-breaks';

const [text, whole, of] = [z.string(), z.int(), z.object];
const refused = of({ error: text });
const words = (...values) => z.enum(values);
const inField = (schema, io) => jsonSchemaOf(of({ a: schema }), io);

it.each([
  ['a field gone', of({ b: text, c: text }), of({ b: text }), 'a.c is gone'],
  ['an optional field gone', of({ b: text.optional() }), of({}), 'a.b is gone'],
  ['a field gone in a list', of({ b: of({ c: text }) }).array(), of({ b: of({}) }).array(), 'a[].b.c is gone'],
  ['a field gone in a nullable', of({ b: text }).nullable(), of({}).nullable(), 'a.b is gone'],
  ['a field gone in a union', of({ b: text, c: text }).or(refused), of({ b: text }).or(refused), 'a.c is gone'],
  ['a field gone in a record', z.record(text, of({ b: text })), z.record(text, of({})), 'a.*.b is gone'],
  ['a member gone', of({ b: text }).or(refused), refused, 'a.b is gone'],
  ['an object gone', refused.or(text), text, 'a is no longer an object'],
  ['optional', text, text.optional(), 'a is now optional'],
  ['nullable', text, text.nullable(), 'a can now be null'],
  ['another type', whole, text, 'a can now be string'],
  ['a fraction', whole, z.number(), 'a can now be number'],
  ['no type', text, z.unknown(), 'a can now be any value'],
  ['another type in a list', whole.array(), text.array(), 'a[] can now be string'],
  ['another format', z.iso.date(), z.iso.datetime(), 'a lost the format date'],
  ['a word renamed', words('open', 'paid'), words('open', 'settled'), 'a lost the value paid'],
  ['a field added', of({ b: text }), of({ b: text, c: text })],
  ['a field added in a union', of({ b: text }).or(refused), refused.or(of({ b: text, c: text }))],
  ['a word added', words('open'), words('open', 'paid')],
  ['always there', text.nullish(), text],
  ['a narrower type', z.number(), whole],
  ['a type at last', z.unknown(), refused],
])('judges an answer with %s', (_, was, now, ...breaks) => {
  expect(outputBreaks(inField(was, 'output'), inField(now, 'output'))).toEqual(breaks);
});

it.each([
  ['a field gone', of({ b: text.optional() }), of({}), 'a.b is gone'],
  ['a new required field', of({}), of({ b: text }), 'a.b is newly required'],
  ['a field made required', text.optional(), text, 'a is newly required'],
  ['a default gone', text.default('x'), text, 'a is newly required'],
  ['a required field in a list', of({}).array(), of({ b: text }).array(), 'a[].b is newly required'],
  ['a required field in a union', text.or(of({})), text.or(of({ b: text })), 'a.b is newly required'],
  ['a member gone', text.or(refused), refused, 'a no longer takes string'],
  ['null refused', text.nullable(), text, 'a no longer takes null'],
  ['fractions refused', z.number(), whole, 'a no longer takes number'],
  ['a word gone', words('ach', 'warrant'), z.literal('ach'), 'a lost the value warrant'],
  [
    'a key gone',
    z.partialRecord(words('b', 'c'), text),
    z.partialRecord(words('b'), text),
    'a (keys) lost the value c',
  ],
  ['a new list of words', text, words('ach'), 'a now takes only listed values'],
  ['a higher minimum', whole.min(0), whole.positive(), 'a has the minimum 1, and had 0'],
  ['a first minimum', whole, whole.min(0), 'a has the minimum 0, and had none'],
  ['a lower maximum', whole.max(9), whole.max(8), 'a has the maximum 8, and had 9'],
  ['a shorter text', text.max(9), text.max(8), 'a has the maxLength 8, and had 9'],
  ['no empty text', text, text.min(1), 'a has the minLength 1, and had none'],
  ['a shorter list', text.array(), text.array().max(5), 'a has the maxItems 5, and had none'],
  ['a pattern', text, text.regex(/^x$/), 'a has the pattern ^x$, and had none'],
  ['a format', text, z.uuid(), 'a has the format uuid, and had none'],
  ['other fields refused', of({}), z.strictObject({}), 'a now refuses other fields'],
  ['optional fields added', of({}), of({ b: text.optional(), c: text.default('x') })],
  ['an optional object added', of({}), of({ b: refused.optional() })],
  ['less required', text, text.nullish()],
  ['a member added', text, text.or(refused)],
  ['a word added', words('ach'), words('ach', 'warrant')],
  ['the words spelt as a union', words('ach', 'warrant'), z.literal('warrant').or(z.literal('ach'))],
  ['wider bounds', whole.min(1).max(8), z.number().min(0)],
  ['a bound spelt otherwise', whole.min(1), whole.positive()],
  ['a pattern dropped', text.regex(/^x$/), text],
])('judges a request with %s', (_, was, now, ...breaks) => {
  expect(inputBreaks(inField(was, 'input'), inField(now, 'input'))).toEqual(breaks);
});

describe.each([inputBreaks, outputBreaks])('%p, with named schemas', (breaksOf) => {
  const object = (properties) => ({ type: 'object', properties });
  const [id, ref] = [{ type: 'string' }, { $ref: '#/$defs/Payee' }];
  const named = (Payee, payee = ref) => ({ ...object({ payee }), $defs: { Payee } });
  const inline = object({ payee: object({ id, name: id }) });

  it.each([
    ['a schema that gains a name', inline, named(object({ id, name: id }))],
    ['a schema that extends a named one', inline, named(object({ id }), { allOf: [ref, object({ name: id })] })],
    ['a field gone behind a name', inline, named(object({ id })), 'payee.name is gone'],
    ['a field gone where both have a name', named(object({ id })), named(object({})), 'payee.id is gone'],
    [
      'a schema that holds itself',
      named(object({ id, parent: ref })),
      named(object({ parent: ref })),
      'payee.id is gone',
    ],
  ])('judges %s', (_, was, now, ...breaks) => {
    expect(breaksOf(was, now)).toEqual(breaks);
  });

  it('fails on a name that is not there', () => {
    expect(() => breaksOf(inline, named(undefined))).toThrow('#/$defs/Payee names nothing');
  });
});
