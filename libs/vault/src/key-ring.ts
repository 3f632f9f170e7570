import { hkdfSync, randomBytes } from 'node:crypto';
import { type Database, migration, sql } from '@fisc/database';
import { decrypt, encrypt } from './cipher';

/** Key 0 signs and fingerprints, and never changes, since fingerprints are compared for ever. The others encrypt. */
export const SIGNING_KEY = 0;

export const dataKeysMigration = migration(
  100,
  'data-keys',
  `CREATE TABLE data_keys (
    version integer PRIMARY KEY,
    wrapped bytea NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now()
  )`,
);

const wrappingKey = (masterKey: string) => Buffer.from(hkdfSync('sha256', masterKey, '', 'fisc data keys', 32));

function unwrap(masterKeys: string[], wrapped: Buffer): Buffer {
  for (const masterKey of masterKeys) {
    try {
      return decrypt(wrappingKey(masterKey), wrapped);
    } catch {
      continue;
    }
  }
  throw new Error('FISC_ENCRYPTION_KEY is not the key that this database was encrypted with.');
}

/** The data keys by version. They lie in the access schema, wrapped by the first master key, and are made on first use. */
export async function loadDataKeys(access: Database, masterKeys: [string, ...string[]]): Promise<Map<number, Buffer>> {
  const read = () => access.rows<{ version: number; wrapped: Buffer }>(sql`SELECT version, wrapped FROM data_keys`);
  let rows = await read();
  if (rows.length === 0) {
    const newKey = () => encrypt(wrappingKey(masterKeys[0]), randomBytes(32));
    await access.execute(sql`
      INSERT INTO data_keys (version, wrapped) VALUES (${SIGNING_KEY}, ${newKey()}), (1, ${newKey()}) ON CONFLICT DO NOTHING`);
    rows = await read();
  }
  return new Map(rows.map(({ version, wrapped }) => [version, unwrap(masterKeys, wrapped)]));
}
