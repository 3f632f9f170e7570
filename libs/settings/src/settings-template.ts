import type { Environment } from './load-settings';
import type { Section, Setting } from './setting';
import { SECTIONS } from './settings';

const INTRODUCTION = `# Fisc's settings, one NAME=value a line. A line that starts with # shows the default.
# The environment wins over this file. NAME_FILE names a file that holds the value instead.
# Run \`fisc doctor\` after a change.`;

const quoted = (value: string) => (/^["'\s]|\s$|\s#|\n/.test(value) ? `'${value}'` : value);

function linesOf({ name, help, fallback = '' }: Setting, given: Environment): string {
  const givenName = [name, `${name}_FILE`].find((each) => given[each]);
  return `# ${help}\n${givenName ? `${givenName}=${quoted(given[givenName] ?? '')}` : `#${name}=${quoted(fallback)}`}`;
}

/** A settings file that explains every setting, and sets those that are given. */
export function settingsTemplate(given: Environment): string {
  const blocks = Object.values<Section>(SECTIONS).flatMap(({ title, settings }) => [
    `# ==== ${title} ====`,
    ...Object.values(settings).map((setting) => linesOf(setting, given)),
  ]);
  return `${[INTRODUCTION, ...blocks].join('\n\n')}\n`;
}
