import { randomBytes } from 'node:crypto';
import { type Actor, hashOfKey, newApiKey, prefixOfKey } from '@fisc/access';
import { newId, sql } from '@fisc/database';
import { readOrCreateJson } from '@fisc/json-file';
import { SANDBOX_SECRET_PREFIX, sandboxSecretsIn } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';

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
  for (const [name, { roles, agencies }] of Object.entries(SANDBOX_USERS)) {
    const key = keys[name as SandboxUser];
    await tx.execute(sql`
      INSERT INTO users (id, name, roles, agencies, created_at)
      VALUES (${newId()}, ${name}, ${roles}, ${agencies}, ${tx.now}) ON CONFLICT DO NOTHING`);
    await tx.execute(sql`
      INSERT INTO api_keys (id, user_id, hash, prefix, created_at)
      SELECT ${newId()}, id, ${hashOfKey(key)}, ${prefixOfKey(key)}, ${tx.now} FROM users WHERE name = ${name} ON CONFLICT DO NOTHING`);
  }
}
