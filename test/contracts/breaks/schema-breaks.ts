import { formsOf, resolve } from './forms';

const LOWER_BOUNDS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems', 'minProperties'];
const UPPER_BOUNDS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems', 'maxProperties'];

const fitsIn = (type, wider) => wider === type || wider === 'any value' || (type === 'integer' && wider === 'number');
const isSchema = (node) => typeof node === 'object';
const fieldAt = (path, name) => (path ? `${path}.${name}` : name);
const say = (path, text) => (path ? `${path} ${text}` : text);

/** Of a union's members, the one with the fewest breaks is taken to be the same member. */
const fewest = (candidates) => candidates.toSorted((a, b) => a.length - b.length)[0];

export const lostValues = (was, now) =>
  (now ? (was ?? []) : []).filter((value) => !now.includes(value)).map((value) => `lost the value ${value}`);

/** An integer's bounds in one spelling, so that `> 0` and `>= 1` are the same. */
function boundsOf(form) {
  const { exclusiveMinimum, exclusiveMaximum, ...inclusive } = form;
  if (form.type !== 'integer') return form;
  return {
    ...(exclusiveMinimum !== undefined && { minimum: exclusiveMinimum + 1 }),
    ...(exclusiveMaximum !== undefined && { maximum: exclusiveMaximum - 1 }),
    ...inclusive,
  };
}

/** The ways in which `now` refuses a value that `was` accepts. */
function narrowings(was, now) {
  const [before, after] = [boundsOf(was), boundsOf(now)];
  const floorOf = (bound) => before[bound] ?? (bound.endsWith('inimum') ? -Infinity : 0);
  const tightened = [
    ...LOWER_BOUNDS.filter((bound) => after[bound] > floorOf(bound)),
    ...UPPER_BOUNDS.filter((bound) => after[bound] < (before[bound] ?? Infinity)),
    ...['pattern', 'format', 'multipleOf'].filter((rule) => after[rule] && after[rule] !== before[rule]),
  ];
  return [
    ...tightened.map((rule) => `has the ${rule} ${after[rule]}, and had ${before[rule] ?? 'none'}`),
    now.enum && !was.enum && 'now takes only listed values',
    now.additionalProperties === false && was.additionalProperties !== false && 'now refuses other fields',
  ].filter(Boolean);
}

/** Walks a released schema and today's side by side. A subclass has the rules for one direction of travel. */
abstract class Comparison {
  private readonly underWay = [];

  constructor(protected readonly documents) {}

  protected abstract ofForms(was, now, path): string[];
  protected abstract ofValue(was, now, path): string[];

  breaks(was, now, path = '') {
    // A schema can hold itself, through a `$ref`.
    if (this.underWay.some(([a, b]) => a === was && b === now)) return [];
    this.underWay.push([was, now]);
    const found = this.ofForms(formsOf(was, this.documents.was), formsOf(now, this.documents.now), path);
    this.underWay.pop();
    return [...new Set(found)];
  }

  protected ofForm(was, now, path) {
    const inside = (before, after, at) => (isSchema(before) && isSchema(after) ? this.breaks(before, after, at) : []);
    const fields = Object.entries(was.properties ?? {}).flatMap(([name, field]) =>
      now.properties?.[name]
        ? this.breaks(field, now.properties[name], fieldAt(path, name))
        : [`${fieldAt(path, name)} is gone`],
    );
    return [
      ...lostValues(was.enum, now.enum).map((text) => say(path, text)),
      ...this.ofValue(was, now, path),
      ...fields,
      ...(was.type === 'array' ? inside(was.items ?? {}, now.items ?? {}, `${path}[]`) : []),
      ...(was.prefixItems ?? []).flatMap((item, i) => inside(item, now.prefixItems?.[i], `${path}[${i}]`)),
      ...inside(was.additionalProperties, now.additionalProperties, fieldAt(path, '*')),
      ...inside(was.propertyNames, now.propertyNames, say(path, '(keys)')),
    ];
  }
}

class Input extends Comparison {
  protected ofForms(was, now, path) {
    return was.flatMap(
      (before) =>
        fewest(
          now.filter(({ type }) => fitsIn(before.type, type)).map((after) => this.ofForm(before, after, path)),
        ) ?? [say(path, `no longer takes ${before.type}`)],
    );
  }

  protected ofValue(was, now, path) {
    const requiredOf = ({ required = [], properties }, document) =>
      required.filter((name) => resolve(properties?.[name], document)?.default === undefined);
    const before = requiredOf(was, this.documents.was);
    const added = requiredOf(now, this.documents.now).filter((name) => !before.includes(name));
    return [
      ...narrowings(was, now).map((text) => say(path, text)),
      ...added.map((name) => `${fieldAt(path, name)} is newly required`),
    ];
  }
}

class Output extends Comparison {
  protected ofForms(was, now, path) {
    const unexpected = now.flatMap(
      (after) =>
        fewest(
          was.filter(({ type }) => fitsIn(after.type, type)).map((before) => this.ofForm(before, after, path)),
        ) ?? [say(path, `can now be ${after.type}`)],
    );
    // A union can do without null or a plain value, but not without a member that has fields.
    const withFields = was.filter(({ type }) => ['object', 'array'].includes(type));
    const missing = withFields.flatMap(
      (before) =>
        fewest(now.filter(({ type }) => type === before.type).map((after) => this.ofForm(before, after, path))) ?? [
          say(path, `is no longer an ${before.type}`),
        ],
    );
    return [...unexpected, ...missing];
  }

  protected ofValue(was, now, path) {
    const loosened = (was.required ?? []).filter((name) => now.properties?.[name] && !now.required?.includes(name));
    return [
      ...(was.format && was.format !== now.format ? [say(path, `lost the format ${was.format}`)] : []),
      ...loosened.map((name) => `${fieldAt(path, name)} is now optional`),
    ];
  }
}

/** For what Fisc reads: it must accept all that it did. `documents` has what each side's `$ref`s point into. */
export const inputBreaks = (was, now, documents = { was, now }) => new Input(documents).breaks(was, now);

/** For what Fisc writes: it must give all that it did, in the same types. */
export const outputBreaks = (was, now, documents = { was, now }) => new Output(documents).breaks(was, now);
