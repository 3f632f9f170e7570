import { sql, type Sql } from '@fisc/database';

export const KEY_STATUSES = ['pending', 'active', 'expired', 'revoked'] as const;
export type KeyStatus = (typeof KEY_STATUSES)[number];

/** A row of `api_keys`, without its hash. */
export interface ApiKey {
  id: string;
  userId: string;
  prefix: string;
  label: string | null;
  isPending: boolean;
  createdBy: string;
  createdAt: Date;
  approvedBy: string | null;
  expiresAt: Date | null;
  revokedAt: Date | null;
}

/** With its user's name. */
export type NamedKey = ApiKey & { user: string };

export function statusOfKey({ revokedAt, expiresAt, isPending }: ApiKey, now?: Date): KeyStatus {
  if (revokedAt) return 'revoked';
  if (expiresAt && now && expiresAt <= now) return 'expired';
  return isPending ? 'pending' : 'active';
}

/** As `statusOfKey`, for a list's filter. */
export const statusOfKeyInSql = (now: Date): Sql => sql`
  CASE WHEN revoked_at IS NOT NULL THEN 'revoked' WHEN expires_at <= ${now} THEN 'expired'
    WHEN is_pending THEN 'pending' ELSE 'active' END`;

/** All that an answer or the audit log holds of a key. It names each field, so that the hash reaches neither. */
export function shownKey(key: ApiKey & Partial<NamedKey>, status: KeyStatus) {
  const { id, user, prefix, label, createdBy, createdAt, approvedBy, expiresAt, revokedAt } = key;
  return { id, user, prefix, label, createdBy, createdAt, approvedBy, expiresAt, revokedAt, status };
}
