import type { Clock } from '@fisc/calendar';
import { type Database, sql } from '@fisc/database';
import { LRUCache } from 'lru-cache';
import type { Actor } from './actor';
import { hashOfKey } from './api-keys';

/** How long another process may go on accepting a revoked key. */
const REMEMBER_MS = 1000;

interface Grant extends Actor {
  expiresAt: Date | null;
}

/** Finds the user behind an API key. */
export class Authenticator {
  private readonly grants = new LRUCache<string, Promise<Grant | undefined>>({ max: 1000, ttl: REMEMBER_MS });

  constructor(
    private readonly access: Database,
    private readonly clock: Clock,
  ) {}

  async byKey(key: string): Promise<Actor | undefined> {
    const hash = hashOfKey(key);
    if (!this.grants.has(hash)) this.grants.set(hash, this.find(hash));
    const grant = await (this.grants.get(hash) ?? this.find(hash));
    return grant?.expiresAt && grant.expiresAt <= this.clock.now() ? undefined : grant;
  }

  /** Makes a change to users or keys take effect at once in this process. */
  forget(): void {
    this.grants.clear();
  }

  private find(hash: string): Promise<Grant | undefined> {
    return this.access.first<Grant>(sql`
      SELECT u.name, u.roles, u.agencies, k.expires_at
      FROM api_keys k JOIN users u ON u.id = k.user_id
      WHERE k.hash = ${hash} AND k.revoked_at IS NULL AND u.disabled_at IS NULL`);
  }
}
