import { migration } from '@fisc/database';

export const inboxMigration = migration(
  3,
  'inbox',
  `
  CREATE TABLE inbox (
    event_id uuid PRIMARY KEY,
    created_at timestamptz NOT NULL DEFAULT now()
  );

  CREATE TABLE parked_events (
    id uuid PRIMARY KEY,
    position bigint GENERATED ALWAYS AS IDENTITY,
    type text NOT NULL,
    key text NOT NULL,
    envelope json NOT NULL,
    -- Null for an event that only waits behind an earlier one of its key.
    error text,
    parked_at timestamptz NOT NULL
  );
  CREATE INDEX ON parked_events (key, position);
  `,
);
