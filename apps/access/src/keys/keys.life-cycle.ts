import { sql } from '@fisc/database';
import { lifeCycle, secondPerson, tableOf } from '@fisc/life-cycle';
import type { Scene, Tx } from '@fisc/write-path';
import type { User } from '../users/user.entity';
import { type ApiKey, type KeyStatus, shownKey, statusOfKey } from './api-key';

const KEYS = tableOf<ApiKey>('api_keys', { as: 'k' });

export const keyApproval = secondPerson({
  table: KEYS,
  noun: 'key',
  madeBy: sql`created_by`,
  request: {
    subjectType: 'api_key',
    waits: sql`is_pending AND revoked_at IS NULL`,
    lapsesAt: sql`expires_at`,
    askedAt: sql`coalesce(
      (SELECT max(at) FROM audit_log WHERE subject_id = k.id::text AND action = 'withhold'), created_at)`,
    // A key can do all that its user can.
    seen: sql`extract(epoch FROM expires_at),
      (SELECT jsonb_build_array(roles, agencies, disabled_at IS NULL) FROM users WHERE id = k.user_id)`,
    description: sql`'Key ' || prefix || ' of ' || (SELECT name FROM users WHERE id = k.user_id)`,
    decline: 'revoke',
  },
});

const whole = (key: ApiKey, was: KeyStatus, to: KeyStatus) => ({
  before: shownKey(key, was),
  after: shownKey(key, to),
});

const BY_ADMIN = { by: 'staff', audited: whole } as const;

export const apiKeys = lifeCycle({
  title: 'API keys',
  noun: 'key',
  subjectType: 'api_key',
  table: KEYS,
  derived: { from: ['isPending', 'expiresAt', 'revokedAt'], stateOf: statusOfKey },
  states: {
    pending: 'It waits for a second admin, and does not work yet.',
    active: 'It works, unless its user is disabled.',
    expired: 'Its time has run out. It also comes to this state without a move.',
    revoked: 'It was stopped for good.',
  } satisfies Record<KeyStatus, string>,
  starts: {
    create: {
      means:
        'An admin or an operator makes it. Where keys need approval, one that an admin makes for another user waits.',
      by: 'staff',
      to: ['pending', 'active'],
      audited: (key) => shownKey(key, statusOfKey(key)),
    },
    seed: { means: 'A sandbox starts with a key for each of its users.', by: 'system', to: 'active', audit: false },
  },
  moves: {
    approve: {
      means: 'It starts to work.',
      by: keyApproval,
      audited: whole,
      from: ['pending'],
      to: 'active',
      sets: ({ actor }) => ({ isPending: false, approvedBy: actor.name }),
    },
    withhold: {
      means: 'The admin who made it has given its user more power, or has enabled that user.',
      ...BY_ADMIN,
      from: ['active'],
      to: 'pending',
      sets: () => ({ isPending: true, approvedBy: null }),
    },
    shorten: {
      means: 'It is given an earlier end that is still to come, and then expires by itself.',
      ...BY_ADMIN,
      from: ['pending', 'active'],
      audit: 'expire',
    },
    expire: { means: 'It is given an end that has come.', ...BY_ADMIN, from: ['pending', 'active'], to: 'expired' },
    revoke: {
      means: 'It is stopped, or turned down.',
      ...BY_ADMIN,
      from: ['pending', 'active', 'expired'],
      to: 'revoked',
      sets: ({ now }) => ({ revokedAt: now }),
    },
  },
});

/** An operator at the command line has no role, and needs no approval: they hold the database and its key. */
export const needsApproval = ({ actor, settings }: Scene, user: User): boolean =>
  settings.access.keysNeedApproval && actor.roles.includes('admin') && actor.name !== user.name;

/** The admin who made a key has seen it, so more power for its user would be more power for that admin. */
export async function withholdKeysSeenByActor(tx: Tx, user: User): Promise<void> {
  if (!needsApproval(tx, user)) return;
  const where = sql`user_id = ${user.id} AND created_by = ${tx.actor.name}`;
  const seen = await apiKeys.lockAll(tx, 'withhold', { where });
  const named = seen.map((key) => ({ ...key, user: user.name }));
  await apiKeys.moveEach(tx, named, 'withhold');
}
