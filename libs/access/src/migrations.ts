import { migration } from '@fisc/database';
import { dataKeysMigration } from '@fisc/vault';

const usersAndKeys = migration(
  101,
  'users-and-keys',
  `
  CREATE TABLE users (
    id uuid PRIMARY KEY,
    name text NOT NULL UNIQUE CHECK (name NOT IN ('system', 'anonymous') AND name = lower(name)),
    display_name text,
    -- Who the user is at the OpenID provider, which then decides the roles and agencies.
    subject text UNIQUE,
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
    label text,
    is_pending boolean NOT NULL DEFAULT false,
    created_by text NOT NULL DEFAULT 'system',
    approved_by text,
    created_at timestamptz NOT NULL,
    expires_at timestamptz,
    revoked_at timestamptz
  );
  CREATE INDEX ON api_keys (user_id);

  -- Its times are real ones, whatever the sandbox's clock says.
  CREATE TABLE sessions (
    hash text PRIMARY KEY,
    user_id uuid NOT NULL REFERENCES users,
    -- The key that opened it, with which it ends.
    key_id uuid REFERENCES api_keys,
    used_at timestamptz NOT NULL DEFAULT now(),
    idle_limit interval NOT NULL,
    ends_at timestamptz NOT NULL
  );
  `,
);

/** The access schema, which every service reads. */
export const ACCESS_MIGRATIONS = [dataKeysMigration, usersAndKeys];
