import { migration } from '@fisc/database';
import { dataKeysMigration } from '@fisc/vault';

const usersAndKeys = migration(
  101,
  'users-and-keys',
  `
  CREATE TABLE users (
    id uuid PRIMARY KEY,
    name text NOT NULL UNIQUE CHECK (name <> 'system' AND name = lower(name)),
    roles text[] NOT NULL,
    agencies text[] NOT NULL,
    created_at timestamptz NOT NULL,
    disabled_at timestamptz
  );

  CREATE TABLE api_keys (
    id uuid PRIMARY KEY,
    user_id uuid NOT NULL REFERENCES users,
    hash text NOT NULL UNIQUE,
    prefix text NOT NULL,
    created_at timestamptz NOT NULL,
    expires_at timestamptz,
    revoked_at timestamptz
  );
  CREATE INDEX ON api_keys (user_id);
  `,
);

/** The access schema, which every service reads. */
export const ACCESS_MIGRATIONS = [dataKeysMigration, usersAndKeys];
