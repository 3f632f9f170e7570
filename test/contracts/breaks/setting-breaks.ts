import { namedBreaks } from './named-breaks';
import { inputBreaks } from './schema-breaks';

/** A value that comes out of a transform has no schema, which says nothing about what was accepted. */
const isKnown = (schema) => Object.keys(schema).length > 0;

export const settingBreaks = (was, now) =>
  namedBreaks(was, now, (before, after) => [
    ...inputBreaks(before.text, after.text),
    ...(isKnown(before.value) ? inputBreaks(before.value, after.value) : []),
  ]);
