import { migration } from '@fisc/database';

export const jobsMigration = migration(
  4,
  'jobs',
  `CREATE TABLE jobs (
    name text PRIMARY KEY,
    schedule text NOT NULL,
    -- Null for a poll.
    next_run_at timestamptz,
    last_run_at timestamptz,
    failures integer NOT NULL DEFAULT 0,
    last_error text
  )`,
);
