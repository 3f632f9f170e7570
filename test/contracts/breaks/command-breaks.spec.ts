import { Argument, Command, Option } from 'commander';
import { commandsOf } from '../surface';
import { commandBreaks } from './command-breaks';

function fiscWith(usage, ...parts) {
  const program = new Command('fisc');
  const command = program.command('keys').command(usage);
  for (const part of parts) {
    if (part instanceof Argument) command.addArgument(part);
    else if (part instanceof Option) command.addOption(part);
    else command.alias(part);
  }
  return commandsOf(program);
}
const flag = (usage) => new Option(usage);
const to = (...choices) => flag('--to <form>').choices(choices);
const kind = (...choices) => new Argument('<kind>').choices(choices);

it.each([
  [['list'], ['show'], 'fisc keys list is gone'],
  [['list'], ['show', 'list']],
])('judges the command %j turned into %j', (was, now, ...breaks) => {
  expect(commandBreaks(fiscWith(...was), fiscWith(...now))).toEqual(breaks);
});

it.each([
  ['an argument gone', ['list [user]'], ['list'], 'argument 1 is gone'],
  ['an argument made required', ['list [user]'], ['list <user>'], 'argument 1 is newly required'],
  ['a new required argument', ['list'], ['list <user>'], 'argument 1 is newly required'],
  ['one value for many', ['list [user...]'], ['list [user]'], 'argument 1: now takes only one value'],
  ["an argument's choice gone", ['list', kind('a', 'b')], ['list', kind('a')], 'argument 1: lost the value b'],
  ['an argument renamed, and one added', ['list <user>'], ['list [name] [role]']],
])('judges a command with %s', (_, was, now, ...breaks) => {
  expect(commandBreaks(fiscWith(...was), fiscWith(...now))).toEqual(breaks.map((each) => `fisc keys list: ${each}`));
});

it.each([
  ['gone', [flag('--json')], [], '--json is gone'],
  ['without its letter', [flag('-j, --json')], [flag('--json')], '-j is gone'],
  ['made required', [to('a')], [to('a').makeOptionMandatory()], '--to is newly required'],
  ['new and required', [], [to('a').makeOptionMandatory()], '--to is newly required'],
  ['with a choice gone', [to('a', 'b')], [to('a')], '--to: lost the value b'],
  ['with its first choices', [flag('--to <form>')], [to('a')], '--to: now takes only listed values'],
  ['that gains a value', [flag('--to')], [flag('--to <form>')], '--to: now needs a value'],
  ['that loses its value', [flag('--to <form>')], [flag('--to')], '--to: no longer takes a value'],
  ['without its variable', [to('a').env('FISC_TO')], [to('a')], '--to: is no longer read from FISC_TO'],
  ['added', [], [flag('--json')]],
  ['with a choice added', [to('a')], [to('a', 'b')]],
  ['no longer required', [to('a').makeOptionMandatory()], [to('a')]],
])('judges a flag %s', (_, was, now, ...breaks) => {
  expect(commandBreaks(fiscWith('list', ...was), fiscWith('list', ...now))).toEqual(
    breaks.map((each) => `fisc keys list: ${each}`),
  );
});
