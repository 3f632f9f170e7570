import { namedBreaks } from './named-breaks';
import { lostValues } from './schema-breaks';

/** Of an argument or a flag. */
const valueBreaks = (was, now) =>
  [
    ...lostValues(was.choices, now.choices),
    now.choices && !was.choices && 'now takes only listed values',
    was.variadic && !now.variadic && 'now takes only one value',
    was.value !== now.value && now.value === 'none' && 'no longer takes a value',
    was.value !== now.value && now.value === 'required' && 'now needs a value',
    was.env && was.env !== now.env && `is no longer read from ${was.env}`,
  ].filter(Boolean);

const byPlace = (command) => Object.fromEntries(command.arguments.map((each, i) => [`argument ${i + 1}`, each]));

export const commandBreaks = (was, now) =>
  namedBreaks(was, now, (before, after) => [
    ...namedBreaks(byPlace(before), byPlace(after), valueBreaks),
    ...namedBreaks(before.flags, after.flags, valueBreaks),
  ]);
