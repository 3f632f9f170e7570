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
    signature text NOT NULL
  );
  CREATE INDEX ON audit_log (subject_id);
  CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_log EXECUTE FUNCTION forbid_change();

  CREATE TABLE outbox (
    position bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    envelope json NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now()
  );
  `,
);
