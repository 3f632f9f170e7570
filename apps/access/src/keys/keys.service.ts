import { hashOfKey, newApiKey, prefixOfKey } from '@fisc/access';
import { Clock } from '@fisc/calendar';
import { Database, newId, selectPage, type Session, sql } from '@fisc/database';
import { requirePassing } from '@fisc/life-cycle';
import { againstRule, conflict, notFound } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { User } from '../users/user.entity';
import { canHaveKey } from '../users/users.life-cycle';
import { type ApiKey, type NamedKey, shownKey, statusOfKeyInSql } from './api-key';
import { apiKeys, keyApproval, needsApproval } from './keys.life-cycle';
import type { KeysQuery, NewKey } from './keys.schemas';

const NAMED_KEYS = sql`
  SELECT * FROM (
    SELECT k.id, user_id, u.name AS "user", prefix, label, is_pending, created_by, k.created_at, approved_by, expires_at, revoked_at
    FROM api_keys k JOIN users u ON u.id = k.user_id) keys`;

const show = (key: NamedKey, now: Date) => shownKey(key, apiKeys.stateOf(key, now));

async function readKey(session: Session, id: string): Promise<NamedKey> {
  const key = await session.first<NamedKey>(sql`${NAMED_KEYS} WHERE id = ${id}`);
  if (!key) throw notFound('key', id);
  return key;
}

async function lockKey(tx: Tx, id: string): Promise<NamedKey> {
  await tx.execute(sql`SELECT FROM api_keys WHERE id = ${id} FOR NO KEY UPDATE`);
  return readKey(tx, id);
}

@Injectable()
export class KeysService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async list({ user, status, ...paging }: KeysQuery) {
    const now = this.clock.now();
    const page = await selectPage<NamedKey>(this.database, paging, {
      select: NAMED_KEYS,
      where: [user && sql`"user" = ${user}`, status && sql`${statusOfKeyInSql(now)} = ${status}`],
    });
    return { ...page, data: page.data.map((key) => show(key, now)) };
  }

  async get(id: string) {
    return show(await readKey(this.database, id), this.clock.now());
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

  async create(tx: Tx, { user: name, label, expiresAt }: NewKey) {
    const user = await tx.manager.findOneBy(User, { name });
    if (!user) throw againstRule('unknown_user', `user: there is no user ${name}. Add the user first.`);
    await requirePassing(tx, [user], canHaveKey);
    if (expiresAt && expiresAt <= tx.now) throw againstRule('expiry_passed', 'expiresAt: that time has passed.');
    const key = newApiKey();
    const made: ApiKey = {
      id: newId(),
      userId: user.id,
      prefix: prefixOfKey(key),
      label: label ?? null,
      isPending: needsApproval(tx, user),
      createdBy: tx.actor.name,
      createdAt: tx.now,
      approvedBy: null,
      expiresAt: expiresAt ?? null,
      revokedAt: null,
    };
    const shown = show({ ...made, user: name }, tx.now);
    await apiKeys.startAll(tx, 'create', [{ ...made, hash: hashOfKey(key) }], { audited: () => shown });
    return { ...shown, key };
  }

  async approve(tx: Tx, id: string) {
    const key = await lockKey(tx, id);
    // Its maker is refused as such, whatever its state.
    await keyApproval.require(tx, key.id);
    return show(await apiKeys.move(tx, key, 'approve'), tx.now);
  }

  /** A key's life can only be shortened. */
  async expire(tx: Tx, id: string, at = tx.now) {
    const key = await lockKey(tx, id);
    if (key.expiresAt && at > key.expiresAt && key.expiresAt > tx.now) {
      throw againstRule(
        'expiry_later',
        `at: the key already expires at ${key.expiresAt.toISOString()}. Make a new key.`,
      );
    }
    await apiKeys.check(tx, key, 'expire');
    return show(await apiKeys.move(tx, key, at > tx.now ? 'shorten' : 'expire', { set: { expiresAt: at } }), tx.now);
  }

  async revoke(tx: Tx, id: string, reason?: string) {
    return show(await apiKeys.move(tx, await lockKey(tx, id), 'revoke', { reason }), tx.now);
  }
}
