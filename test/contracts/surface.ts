import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { jsonSchemaOf } from '@fisc/http';
import { SECTIONS } from '@fisc/settings';
import { program } from '../../apps/cli/src/program';
import { asyncApiOf } from '../../scripts/generate/asyncapi';
import { wholeOpenApiOf } from '../../scripts/generate/openapi';
import { outlineServices } from '../../scripts/generate/services';

/** A folder for each release, with its surface: all that a program can be written against. */
export const SURFACES = join(__dirname, 'releases');
const PARTS = ['openapi', 'asyncapi', 'commands', 'settings'];

/** A flag is listed under each of its spellings. */
function flagsOf({ long, short, mandatory, defaultValue, required, optional, argChoices, envVar }) {
  const flag = {
    required: mandatory && defaultValue === undefined,
    value: required ? 'required' : optional ? 'optional' : 'none',
    choices: argChoices,
    env: envVar,
  };
  return [long, short].filter(Boolean).map((spelling) => [spelling, flag]);
}

/** A command and all below it, by the words that call each. */
export function commandsOf(command, above = '') {
  const own = {
    arguments: command.registeredArguments.map((argument) => {
      const { required, variadic, argChoices } = argument;
      return { name: argument.name(), required, variadic, choices: argChoices };
    }),
    flags: Object.fromEntries(command.options.flatMap(flagsOf)),
  };
  const commands = {};
  for (const name of [command.name(), ...command.aliases()]) {
    const below = command.commands.map((each) => commandsOf(each, `${above}${name} `));
    Object.assign(commands, { [above + name]: own }, ...below);
  }
  return commands;
}

/** `text` is the schema of what is typed. `value` is that of what is read from it, which has a number's bounds. */
export function settingsOf(sections) {
  const settings = Object.values(sections).flatMap((section) => Object.values(section.settings));
  return Object.fromEntries(
    settings.map(({ name, schema, fallback }) => [
      name,
      {
        required: !schema.safeParse(fallback).success,
        text: jsonSchemaOf(schema, 'input'),
        value: jsonSchemaOf(schema, 'output'),
      },
    ]),
  );
}

/** From the code, and not from the generated files, which may be out of date. */
export async function currentSurface() {
  const services = await outlineServices();
  return {
    openapi: wholeOpenApiOf(services),
    asyncapi: asyncApiOf(services),
    commands: commandsOf(program),
    settings: settingsOf(SECTIONS),
  };
}

export function writeSurface(folder, surface) {
  mkdirSync(folder);
  for (const part of PARTS) writeFileSync(join(folder, `${part}.json.gz`), gzipSync(JSON.stringify(surface[part])));
}

export const readSurface = (folder) =>
  Object.fromEntries(
    PARTS.map((part) => [part, JSON.parse(gunzipSync(readFileSync(join(folder, `${part}.json.gz`))).toString())]),
  );
