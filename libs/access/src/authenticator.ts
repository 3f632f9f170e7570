import type { Clock } from '@fisc/calendar';
import { type Database, type Sql, sql } from '@fisc/database';
import { LRUCache } from 'lru-cache';
import type { Actor } from './actor';
import { hashOfKey } from './api-keys';

/** How long another process may go on accepting a revoked key, or a session that has ended. */
const REMEMBER_MS = 1000;

interface Grant extends Actor {
  expiresAt: Date | null;
}

const keyGrant = (hash: string) => sql`
  SELECT u.name, u.roles, u.agencies, k.expires_at
  FROM api_keys k JOIN users u ON u.id = k.user_id
  WHERE k.hash = ${hash} AND k.revoked_at IS NULL AND NOT k.is_pending AND u.disabled_at IS NULL`;

/** Use is noted once a minute, so that reading pages seldom writes. */
const sessionGrant = (hash: string) => sql`
  WITH live AS (
    SELECT * FROM sessions WHERE hash = ${hash} AND now() < least(ends_at, used_at + idle_limit)
  ), noted AS (
    UPDATE sessions SET used_at = now() WHERE hash IN (SELECT hash FROM live WHERE used_at < now() - interval '1 minute')
  )
  SELECT u.name, u.roles, u.agencies, k.expires_at
  FROM live s JOIN users u ON u.id = s.user_id LEFT JOIN api_keys k ON k.id = s.key_id
  WHERE k.revoked_at IS NULL AND k.is_pending IS NOT TRUE AND u.disabled_at IS NULL`;

/** Finds the user behind an API key or a session's cookie. */
export class Authenticator {
  private readonly grants = new LRUCache<string, Promise<Grant | undefined>>({ max: 1000, ttl: REMEMBER_MS });

  constructor(
    private readonly access: Database,
    private readonly clock: Clock,
  ) {}

  byKey(key: string): Promise<Actor | undefined> {
    return this.find(keyGrant, hashOfKey(key));
  }

  bySession(token: string): Promise<Actor | undefined> {
    return this.find(sessionGrant, hashOfKey(token));
  }

  /** Makes a change to users, keys or sessions take effect at once in this process. */
  forget(): void {
    this.grants.clear();
  }

  private async find(query: (hash: string) => Sql, hash: string): Promise<Actor | undefined> {
    const name = `${query.name} ${hash}`;
    let found = this.grants.get(name);
    if (!found) this.grants.set(name, (found = this.access.first<Grant>(query(hash))));
    const grant = await found;
    return grant?.expiresAt && grant.expiresAt <= this.clock.now() ? undefined : grant;
  }
}
