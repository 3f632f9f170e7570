import { existsSync, readFileSync } from 'node:fs';
import type { Command } from 'commander';
import { CommandFailure, EXIT } from './exit';

export const USUAL_SETTINGS_FILE = 'fisc.env';

/** Blank, a comment, or NAME=value. A quoted value can span lines, as a PEM key does. */
const ENTRY =
  /[^\S\n]*(?:(?:export\s+)?([A-Za-z_]\w*)[^\S\n]*=[^\S\n]*(?:"([^"]*)"|'([^']*)'|(?![^\S\n]*["'“‘])(.*?)))?[^\S\n]*(?:(?<!\S)#.*)?(?:\n|$)/y;

/** Node's own parser skips a line that it cannot read, and a setting would then silently keep its default. */
export function parseSettingsFile(name: string, content: string): Record<string, string> {
  const text = content.replace(/\r\n?/g, '\n');
  const values: Record<string, string> = {};
  for (let at = 0; at < text.length; at = ENTRY.lastIndex) {
    const refuse = (cause: string) =>
      new CommandFailure(`${name}, line ${text.slice(0, at).split('\n').length}: ${cause}`, EXIT.usage);
    ENTRY.lastIndex = at;
    const [entry, key, ...forms] = ENTRY.exec(text) ?? [];
    if (entry === undefined) throw refuse('expected NAME=value, with any quotes straight and closed.');
    if (!key) continue;
    if (key in values) throw refuse(`${key} is set a second time. Keep one of the two.`);
    values[key] = forms.find((form) => form !== undefined) ?? '';
  }
  return values;
}

async function readSettingsFile(name: string): Promise<Record<string, string>> {
  const { decodeText } = await import('@fisc/text');
  let bytes: Buffer;
  try {
    bytes = readFileSync(name);
  } catch (error) {
    throw new CommandFailure(`The settings file ${name} cannot be read: ${(error as Error).message}`, EXIT.usage);
  }
  return parseSettingsFile(name, decodeText(bytes));
}

/** A sandbox takes no file that it was not given, since the one in the working folder may be production's. */
export function declareSettingsFile(program: Command): void {
  program
    .option('--settings <file>', `read settings from this file (default: ${USUAL_SETTINGS_FILE}, except for sandbox)`)
    .configureHelp({ showGlobalOptions: true })
    .hook('preSubcommand', async (_, command) => {
      const hasUsual = command.name() !== 'sandbox' && existsSync(USUAL_SETTINGS_FILE);
      const name = program.opts<{ settings?: string }>().settings ?? (hasUsual ? USUAL_SETTINGS_FILE : undefined);
      if (name === undefined || command.name() === 'init') return;
      const inEnvironment = new Set(
        Object.keys(process.env)
          .filter((key) => process.env[key])
          .map(withoutFile),
      );
      for (const [key, value] of Object.entries(await readSettingsFile(name))) {
        if (!inEnvironment.has(withoutFile(key))) process.env[key] = value;
      }
    });
}

const withoutFile = (key: string) => key.replace(/_FILE$/, '');
