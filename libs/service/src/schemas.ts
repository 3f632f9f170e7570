import { ACCESS_MIGRATIONS } from '@fisc/access';
import { commonFunctionsMigration, Database, type Schema } from '@fisc/database';
import { deliveryStatesMigration, fileExchangeMigration, OutboundFile } from '@fisc/file-exchange';
import { jobsMigration } from '@fisc/jobs';
import { inboxMigration } from '@fisc/messaging';
import { messageOf } from '@fisc/problems';
import type { Settings } from '@fisc/settings';
import { loadDataKeys, type MasterKeys, Vault } from '@fisc/vault';
import { plainOutboxMigration, writePathMigration } from '@fisc/write-path';

/** The tables that every service has in its own schema. */
const COMMON_MIGRATIONS = [
  commonFunctionsMigration,
  writePathMigration,
  inboxMigration,
  jobsMigration,
  fileExchangeMigration,
  plainOutboxMigration,
  deliveryStatesMigration,
];

export const ACCESS_SCHEMA: Schema = { name: 'access', entities: [], migrations: ACCESS_MIGRATIONS };

export async function connectToSchema({ database: connection }: Settings, schema: Schema): Promise<Database> {
  const { url } = connection;
  if (!url) throw new Error('DATABASE_URL is not set.');
  const migrations = [...COMMON_MIGRATIONS, ...schema.migrations];
  return Database.open(
    { ...connection, url },
    { name: schema.name, entities: [OutboundFile, ...schema.entities], migrations },
  ).catch((error: unknown) => {
    throw new Error(`The database of DATABASE_URL cannot be opened: ${messageOf(error)}`, { cause: error });
  });
}

/** Connects to one service's schema, and migrates it where the settings allow. */
export async function openSchema(settings: Settings, schema: Schema): Promise<Database> {
  const database = await connectToSchema(settings, schema);
  try {
    if (!(await database.needsMigration())) return database;
    if (!settings.server.migrateOnStart)
      throw new Error(`The schema ${schema.name} is not up to date. Run \`fisc migrate\` first.`);
    await database.migrate();
    return database;
  } catch (error) {
    await database.close();
    throw error;
  }
}

export function masterKeysOf({ database: { encryptionKey, previousEncryptionKeys = [] } }: Settings): MasterKeys {
  if (!encryptionKey) throw new Error('FISC_ENCRYPTION_KEY is not set. `fisc init` makes one.');
  return [encryptionKey, ...previousEncryptionKeys];
}

export const openVault = async (settings: Settings, access: Database): Promise<Vault> =>
  new Vault(await loadDataKeys(access, masterKeysOf(settings)));
