import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { MONEY_SERVICES } from '@fisc/contracts';
import { type Environment, loadSettings, SettingsError, settingsTemplate } from '@fisc/settings';
import { KeysService, UsersService } from '../../../access/src';
import type { DataFlags } from '../data-command';
import { CommandFailure } from '../exit';
import { findPlace, Installation } from '../installation';
import { print, progress } from '../output';
import { sandboxFaults } from '../production-faults';
import { USUAL_SETTINGS_FILE } from '../settings-file';
import { newUserOf } from './users-run';

export interface InitFlags extends DataFlags {
  settings?: string;
  admin: string;
}

const writeSecret = (file: string, text: string) => writeFileSync(file, text, { flag: 'wx', mode: 0o600, flush: true });

/** The key is on disk before the database knows it, and a key from an interrupted try is taken up again. */
function ensureKeyFile(folder: string): string {
  const file = join(folder, 'fisc-encryption.key');
  if (!existsSync(file)) writeSecret(file, `${randomBytes(32).toString('base64url')}\n`);
  return file;
}

async function addAdministrator(env: Environment, admin: ReturnType<typeof newUserOf>) {
  const place = await findPlace({}, { ...env, FISC_MIGRATE_ON_START: 'true' });
  return Installation.use(place, MONEY_SERVICES, async (fisc) => {
    const users = fisc.get('access', UsersService);
    const { data: admins } = await users.list({ role: 'admin', limit: 1, order: 'asc' });
    if (admins.length > 0) return undefined;
    return fisc.write('access', async (tx) => {
      await users.create(tx, admin);
      return fisc.get('access', KeysService).create(tx, { user: admin.name, label: 'First key' });
    });
  });
}

export async function init(flags: InitFlags): Promise<void> {
  const settingsFile = resolve(flags.settings ?? USUAL_SETTINGS_FILE);
  if (existsSync(settingsFile))
    throw new CommandFailure(`${settingsFile} exists, and \`fisc init\` overwrites nothing.`);
  const admin = newUserOf(flags.admin, { roles: ['admin'] });
  const folder = dirname(settingsFile);
  // Not `.fisc`, which a sandbox in the same working folder would take.
  const dataFolder = resolve(flags.data || process.env.FISC_DATA || join(folder, 'fisc-data'));
  const env: Environment = { ...process.env, FISC_DATA: dataFolder };
  const given = loadSettings(env);
  const faults = await sandboxFaults(given);
  if (faults.length > 0) throw new SettingsError(faults);

  mkdirSync(folder, { recursive: true });
  if (!given.database.encryptionKey) env.FISC_ENCRYPTION_KEY_FILE = ensureKeyFile(folder);
  progress('Preparing the database');
  const made = await addAdministrator(env, admin);
  writeSecret(settingsFile, settingsTemplate(env));

  const encryptionKeyFile = env.FISC_ENCRYPTION_KEY_FILE ?? settingsFile;
  print(
    flags,
    { settingsFile, encryptionKeyFile, admin: made ? { name: made.user, key: made.key } : null },
    `Settings:        ${settingsFile}`,
    `Encryption key:  ${encryptionKeyFile}`,
    '                 Keep a copy apart from the backups. Without it the database cannot be opened.',
    made ? `Key of ${made.user}, shown only now: ${made.key}` : 'The database already has an administrator.',
    '',
    "Next, put the bank's and SAAS's settings in the file, and run `fisc doctor` and then `fisc serve`.",
  );
}
