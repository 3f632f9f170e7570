import { hashOfKey, newApiKey, prefixOfKey, requireSecondPerson } from '@fisc/access';
import { Clock } from '@fisc/calendar';
import { Database, insertRows, newId, selectPage, type Session, type Sql, sql } from '@fisc/database';
import { againstRule, conflict, notFound, transitions } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { User } from '../users/user.entity';
import type { KeysQuery, NewKey, ShownKey } from './keys.schemas';

type Key = Omit<ShownKey, 'expiresAt'> & { expiresAt: Date | null };

const keyStates = transitions<Key['status'], 'approve' | 'withhold' | 'expire' | 'revoke'>('key', {
  pending: { approve: 'active', expire: 'expired', revoke: 'revoked' },
  active: { withhold: 'pending', expire: 'expired', revoke: 'revoked' },
  expired: { revoke: 'revoked' },
});

/** The hash is never selected, so it reaches neither an answer nor the audit log. */
const keysAt = (now: Date) => sql`
  SELECT * FROM (
    SELECT k.id, u.name AS "user", prefix, label, created_by, k.created_at, approved_by, expires_at, revoked_at,
      CASE WHEN revoked_at IS NOT NULL THEN 'revoked' WHEN expires_at <= ${now} THEN 'expired'
        WHEN is_pending THEN 'pending' ELSE 'active' END AS status
    FROM api_keys k JOIN users u ON u.id = k.user_id) keys`;

@Injectable()
export class KeysService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly settings: Settings,
  ) {}

  list({ user, status, ...paging }: KeysQuery) {
    return selectPage<Key>(this.database, paging, {
      select: keysAt(this.clock.now()),
      where: [user && sql`"user" = ${user}`, status && sql`status = ${status}`],
    });
  }

  async get(id: string, session: Session = this.database): Promise<Key> {
    const key = await session.first<Key>(sql`${keysAt(this.clock.now())} WHERE id = ${id}`);
    if (!key) throw notFound('key', id);
    return key;
  }

  /** An operator may know a key by its id, by its prefix, or whole from the place where it leaked. */
  async idOf(session: Session, name: string): Promise<string> {
    const [id, another] = await session.column<string>(
      sql`SELECT id FROM api_keys WHERE id::text = ${name} OR prefix = ${name} OR hash = ${hashOfKey(name)}`,
    );
    if (another) throw conflict('ambiguous', `Several keys start with ${name}. Give the id.`);
    if (!id) throw notFound('key', name.startsWith('fisc_') ? prefixOfKey(name) : name);
    return id;
  }

  async create(tx: Tx, { user: name, label, expiresAt }: NewKey): Promise<Key & { key: string }> {
    const user = await tx.manager.findOneBy(User, { name });
    if (!user) throw againstRule('unknown_user', `user: there is no user ${name}. Add the user first.`);
    if (user.disabledAt) throw againstRule('user_disabled', `user: ${name} is disabled.`);
    if (expiresAt && expiresAt <= tx.now) throw againstRule('expiry_passed', 'expiresAt: that time has passed.');
    const [id, key] = [newId(), newApiKey()];
    const stored = { id, userId: user.id, hash: hashOfKey(key), prefix: prefixOfKey(key), label, expiresAt };
    const origin = { isPending: this.needsApproval(tx, user), createdBy: tx.actor.name, createdAt: tx.now };
    await tx.execute(insertRows('api_keys', [{ ...stored, ...origin }]));
    const after = await this.get(id, tx);
    tx.audit({ action: 'create', subjectType: 'api_key', subjectId: id, after });
    return { ...after, key };
  }

  async approve(tx: Tx, id: string): Promise<Key> {
    const key = await this.lock(tx, id);
    requireSecondPerson(tx.actor, 'key', key.createdBy);
    return this.change(tx, key, 'approve', sql`is_pending = false, approved_by = ${tx.actor.name}`);
  }

  /** A key's life can only be shortened. */
  async expire(tx: Tx, id: string, at = tx.now): Promise<Key> {
    const key = await this.lock(tx, id);
    if (key.expiresAt && at > key.expiresAt && key.expiresAt > tx.now) {
      throw againstRule(
        'expiry_later',
        `at: the key already expires at ${key.expiresAt.toISOString()}. Make a new key.`,
      );
    }
    return this.change(tx, key, 'expire', sql`expires_at = ${at}`);
  }

  async revoke(tx: Tx, id: string, reason?: string): Promise<Key> {
    return this.change(tx, await this.lock(tx, id), 'revoke', sql`revoked_at = ${tx.now}`, reason);
  }

  /** The admin who made a key has seen it, so more power for its user would be more power for that admin. */
  async withholdThoseSeenByActor(tx: Tx, user: User): Promise<void> {
    if (!this.needsApproval(tx, user)) return;
    const ids = await tx.column<string>(
      sql`SELECT id FROM api_keys WHERE user_id = ${user.id} AND created_by = ${tx.actor.name} ORDER BY id`,
    );
    for (const id of ids) {
      const key = await this.lock(tx, id);
      if (key.status === 'active') await this.change(tx, key, 'withhold', sql`is_pending = true, approved_by = NULL`);
    }
  }

  /** An operator at the command line has no role, and needs no approval: they hold the database and its key. */
  private needsApproval({ actor }: Tx, user: User): boolean {
    return this.settings.access.keysNeedApproval && actor.roles.includes('admin') && actor.name !== user.name;
  }

  private async lock(tx: Tx, id: string): Promise<Key> {
    await tx.execute(sql`SELECT FROM api_keys WHERE id = ${id} FOR NO KEY UPDATE`);
    return this.get(id, tx);
  }

  private async change(tx: Tx, before: Key, action: Parameters<typeof keyStates.next>[1], set: Sql, reason?: string) {
    keyStates.next(before.status, action);
    await tx.execute(sql`UPDATE api_keys SET ${set} WHERE id = ${before.id}`);
    const after = await this.get(before.id, tx);
    tx.audit({ action, subjectType: 'api_key', subjectId: before.id, before, after, reason });
    return after;
  }
}
