import { hkdfSync, randomBytes } from 'node:crypto';
import { type Database, migration, type Session, sql } from '@fisc/database';
import { decrypt, encrypt } from './cipher';

/** Key 0 signs and fingerprints, and never changes, since fingerprints are compared for ever. The others encrypt. */
export const SIGNING_KEY = 0;

/** The current one first. */
export type MasterKeys = [string, ...string[]];

export interface DataKeys {
  byVersion: Map<number, Buffer>;
  /** The version with which new values are sealed. */
  sealing: number;
}

export const dataKeysMigration = migration(
  100,
  'data-keys',
  `
  CREATE TABLE data_keys (
    version integer PRIMARY KEY,
    wrapped bytea NOT NULL,
    -- False until every running process has learnt it.
    may_seal boolean NOT NULL DEFAULT true,
    created_at timestamptz NOT NULL DEFAULT now()
  );

  -- The running processes, and how far each has followed a rotation.
  CREATE TABLE key_holders (
    id uuid PRIMARY KEY,
    name text NOT NULL,
    knows integer NOT NULL,
    seals_with integer NOT NULL,
    seen_at timestamptz NOT NULL
  );
  `,
);

const wrappingKey = (masterKey: string) => Buffer.from(hkdfSync('sha256', masterKey, '', 'fisc data keys', 32));

export const wrap = ([current]: MasterKeys, key: Buffer = randomBytes(32)): Buffer =>
  encrypt(wrappingKey(current), key);

function unwrap(masterKeys: MasterKeys, wrapped: Buffer): Buffer {
  for (const masterKey of masterKeys) {
    try {
      return decrypt(wrappingKey(masterKey), wrapped);
    } catch {
      continue;
    }
  }
  throw new Error('FISC_ENCRYPTION_KEY is not the key that this database was encrypted with.');
}

/** Keys that are `known` are not unwrapped again, so a running process outlives a change of the master key. */
export async function readDataKeys(access: Session, masterKeys: MasterKeys, known?: DataKeys): Promise<DataKeys> {
  const rows = await access.rows<{ version: number; wrapped: Buffer; maySeal: boolean }>(
    sql`SELECT version, wrapped, may_seal FROM data_keys ORDER BY version`,
  );
  const byVersion = new Map(
    rows.map(({ version, wrapped }) => [version, known?.byVersion.get(version) ?? unwrap(masterKeys, wrapped)]),
  );
  return { byVersion, sealing: rows.findLast(({ maySeal }) => maySeal)?.version ?? SIGNING_KEY };
}

/** The data keys lie in the access schema, wrapped by the master key, and are made on first use. */
export async function loadDataKeys(access: Database, masterKeys: MasterKeys): Promise<DataKeys> {
  const keys = await readDataKeys(access, masterKeys);
  if (keys.byVersion.size > 0) return keys;
  await access.execute(sql`
    INSERT INTO data_keys (version, wrapped) VALUES (${SIGNING_KEY}, ${wrap(masterKeys)}), (1, ${wrap(masterKeys)})
    ON CONFLICT DO NOTHING`);
  return readDataKeys(access, masterKeys);
}
