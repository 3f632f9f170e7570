import { randomBytes } from 'node:crypto';
import { type Actor, hashOfKey, newApiKey, prefixOfKey } from '@fisc/access';
import { newId, sql } from '@fisc/database';
import { readOrCreateJson } from '@fisc/json-file';
import { SANDBOX_SECRET_PREFIX, sandboxSecretsIn } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { apiKeys, users } from '../../access/src';

export const SANDBOX_USERS = {
  portal: { roles: ['portal'], agencies: [] },
  agency: { roles: ['agency'], agencies: ['848'] },
  bfc: { roles: ['bfc'], agencies: [] },
  bfc2: { roles: ['bfc'], agencies: [] },
  banking: { roles: ['banking'], agencies: [] },
  banking2: { roles: ['banking'], agencies: [] },
  auditor: { roles: ['auditor'], agencies: [] },
  admin: { roles: ['admin'], agencies: [] },
} satisfies Record<string, Omit<Actor, 'name'>>;

export type SandboxUser = keyof typeof SANDBOX_USERS;
export type SandboxKeys = Record<SandboxUser, string>;

export interface Secrets {
  encryptionKey: string;
  keys: SandboxKeys;
}

/** Made at random on a folder's first start, and kept. */
export const loadSecrets = (folder: string): Secrets =>
  readOrCreateJson(sandboxSecretsIn(folder), () => ({
    encryptionKey: `${SANDBOX_SECRET_PREFIX}${randomBytes(32).toString('base64url')}`,
    keys: Object.fromEntries(Object.keys(SANDBOX_USERS).map((name) => [name, newApiKey()])) as SandboxKeys,
  }));

export async function ensureUsers(tx: Tx, keys: SandboxKeys): Promise<void> {
  const wanted = Object.entries(SANDBOX_USERS).map(([name, grants]) => ({
    id: newId(),
    name,
    ...grants,
    createdAt: tx.now,
  }));
  await users.startAll(tx, 'seed', wanted, { onConflict: sql`(name)` });
  const stored = await tx.rows<{ id: string; name: SandboxUser }>(
    sql`SELECT id, name FROM users WHERE name = ANY(${Object.keys(SANDBOX_USERS)}) ORDER BY id`,
  );
  const theirs = stored.map(({ id: userId, name }) => {
    const key = keys[name];
    return { id: newId(), userId, hash: hashOfKey(key), prefix: prefixOfKey(key), createdAt: tx.now };
  });
  await apiKeys.startAll(tx, 'seed', theirs, { onConflict: sql`(hash)` });
}
