import { migration } from '@fisc/database';

export const writePathMigration = migration(
  2,
  'write-path',
  `
  CREATE TABLE idempotency_keys (
    actor text NOT NULL,
    key text NOT NULL,
    fingerprint text NOT NULL,
    answer text,
    created_at timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (actor, key)
  );
  -- An answer is sealed, so trying to compress it only costs time.
  ALTER TABLE idempotency_keys ALTER answer SET STORAGE EXTERNAL;
  CREATE INDEX ON idempotency_keys USING brin (created_at);

  CREATE TABLE audit_log (
    id uuid PRIMARY KEY,
    at timestamptz NOT NULL,
    actor text NOT NULL,
    action text NOT NULL,
    subject_type text NOT NULL,
    subject_id text NOT NULL,
    -- Text, because the signature covers these exact characters.
    before text,
    after text,
    reason text,
    correlation_id text NOT NULL,
    signature text NOT NULL,
    position bigint GENERATED ALWAYS AS IDENTITY UNIQUE
  );
  CREATE INDEX ON audit_log (subject_id);
  CREATE INDEX ON audit_log USING brin (at);
  CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_log EXECUTE FUNCTION forbid_change();

  -- Each covers the entries after the last one's position, up to its own.
  CREATE TABLE audit_seals (
    number integer PRIMARY KEY,
    last_position bigint NOT NULL,
    entries integer NOT NULL,
    digest text NOT NULL,
    signature text NOT NULL
  );
  CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_seals EXECUTE FUNCTION forbid_change();

  -- One row, which names the newest seal. Its proof is overwritten, so the chain cannot be cut back to an older seal.
  CREATE TABLE audit_head (
    number integer NOT NULL,
    last_position bigint NOT NULL,
    signature text NOT NULL,
    proof text NOT NULL
  );
  INSERT INTO audit_head VALUES (0, 0, '', '');

  CREATE TABLE outbox (
    position bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    envelope json NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now()
  );
  `,
);

export const plainOutboxMigration = migration(
  6,
  'plain-outbox',
  `
  -- An event is deleted moments later, so compressing it only costs time.
  ALTER TABLE outbox ALTER envelope SET STORAGE EXTERNAL;
  `,
);
