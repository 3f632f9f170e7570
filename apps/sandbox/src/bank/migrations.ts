import { migration } from '@fisc/database';

export const bankMigration = migration(
  100,
  'bank',
  `
  CREATE TABLE received_files (
    name text PRIMARY KEY,
    -- Of an accepted NACHA file: what tells it from every other.
    identity text UNIQUE
  );

  -- An entry's account stays in its file.
  CREATE TABLE ach_entries (
    trace_number text NOT NULL,
    file_name text NOT NULL,
    settles_on date NOT NULL,
    return_code text,
    PRIMARY KEY (trace_number, file_name)
  );

  CREATE TABLE offered_files (
    id uuid PRIMARY KEY,
    name text NOT NULL UNIQUE,
    content sealed_bytes NOT NULL
  );

  CREATE SEQUENCE references_given;

  CREATE TABLE postings (
    id uuid PRIMARY KEY DEFAULT new_id(),
    bank_reference text NOT NULL UNIQUE DEFAULT 'SB' || lpad(nextval('references_given')::text, 10, '0'),
    booked_on date NOT NULL,
    type_code text NOT NULL,
    -- Its sign is its effect on the balance.
    amount_cents bigint NOT NULL,
    customer_reference text,
    text text NOT NULL,
    -- The paid warrant whose money it gives back.
    reverses uuid UNIQUE REFERENCES postings,
    is_stated boolean NOT NULL DEFAULT false
  );
  CREATE INDEX ON postings (booked_on) WHERE NOT is_stated;
  CREATE INDEX ON postings (ltrim(customer_reference, '0'));

  CREATE TABLE statements (
    day date PRIMARY KEY,
    closing_cents bigint NOT NULL
  );
  `,
);
