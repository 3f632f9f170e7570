import { readFileSync } from 'node:fs';
import { messageOf } from '@fisc/problems';
import type { Section, Setting } from './setting';
import { SECTIONS, type Settings } from './settings';

export type Environment = Record<string, string | undefined>;

export class SettingsError extends Error {
  override readonly name = 'SettingsError';

  constructor(readonly faults: string[]) {
    super(`These settings need mending:\n${faults.map((fault) => `  ${fault}`).join('\n')}`);
  }
}

function givenValue(env: Environment, name: string): string | undefined {
  const [direct, file] = [env[name]?.trim(), env[`${name}_FILE`]?.trim()];
  if (direct && file) throw new Error(`${name}_FILE is set too. Keep one of the two.`);
  return (file ? readFileSync(file, 'utf8').trim() : direct) || undefined;
}

function valueOf(env: Environment, { name, schema, fallback, secret }: Setting): unknown {
  const given = givenValue(env, name) ?? fallback;
  const parsed = schema.safeParse(given);
  if (parsed.success) return parsed.data;
  throw new Error(`${parsed.error.issues[0]?.message}${secret ? '' : ` (it is "${given}")`}`);
}

/** Reads and checks every setting, and reports all faults at once. */
export function loadSettings(env: Environment): Settings {
  const faults: string[] = [];
  const read = (setting: Setting) => {
    try {
      return valueOf(env, setting);
    } catch (error) {
      faults.push(`${setting.name}: ${messageOf(error)}`);
      return undefined;
    }
  };
  const readSection = ({ settings }: Section) =>
    Object.fromEntries(Object.entries(settings).map(([key, setting]) => [key, read(setting)]));
  const values = Object.fromEntries(Object.entries(SECTIONS).map(([key, section]) => [key, readSection(section)]));
  if (faults.length > 0) throw new SettingsError(faults);
  return values as unknown as Settings;
}
