import { migration } from '@fisc/database';

export const fileExchangeMigration = migration(
  5,
  'file-exchange',
  `
  CREATE TABLE file_chunks (
    content_id uuid NOT NULL,
    number integer NOT NULL,
    bytes sealed_bytes NOT NULL,
    PRIMARY KEY (content_id, number)
  );
  ALTER TABLE file_chunks ALTER bytes SET STORAGE EXTERNAL;

  CREATE TABLE outbound_files (
    id uuid PRIMARY KEY,
    name text NOT NULL UNIQUE,
    kind text NOT NULL,
    destination text NOT NULL,
    status text NOT NULL,
    content_id uuid NOT NULL,
    size_bytes bigint NOT NULL,
    -- What travels, where that is the content encrypted for the bank.
    encrypted_content_id uuid,
    temporary_name text,
    last_error text,
    created_at timestamptz NOT NULL,
    delivered_at timestamptz
  );
  CREATE INDEX ON outbound_files (id) WHERE status IN ('ready', 'sending');

  -- While it has a row, only the files that a person has cleared leave.
  CREATE TABLE delivery_pauses (
    reason text NOT NULL,
    paused_at timestamptz NOT NULL DEFAULT now(),
    cleared_files uuid[] NOT NULL DEFAULT '{}'
  );

  CREATE TABLE collected_files (
    source text NOT NULL,
    -- The name, size and time of change.
    listing text NOT NULL,
    PRIMARY KEY (source, listing)
  );
  `,
);

export const deliveryStatesMigration = migration(
  7,
  'delivery-states',
  `ALTER TABLE outbound_files ADD CHECK (status IN ('held', 'ready', 'sending', 'delivered', 'unknown', 'withdrawn'));`,
);
