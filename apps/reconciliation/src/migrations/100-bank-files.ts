import { migration } from '@fisc/database';

export const bankFilesMigration = migration(
  100,
  'bank-files',
  `
  CREATE TABLE bank_files (
    id uuid PRIMARY KEY,
    name text NOT NULL,
    source text NOT NULL CHECK (source IN ('sftp', 'upload')),
    kind text,
    status text NOT NULL CHECK (status IN ('awaiting_approval', 'stored', 'applied', 'set_aside', 'dismissed')),
    content_hash text NOT NULL UNIQUE,
    content_id uuid NOT NULL,
    size_bytes bigint NOT NULL,
    received_at timestamptz NOT NULL,
    received_on date NOT NULL,
    uploaded_by text,
    approved_by text CHECK (approved_by <> uploaded_by),
    applied_at timestamptz,
    cause text,
    summary text,
    warnings text[] NOT NULL,
    CHECK ((status = 'applied') = (applied_at IS NOT NULL))
  );
  CREATE INDEX ON bank_files (status, id);
  CREATE INDEX ON bank_files (received_on);
  `,
);
