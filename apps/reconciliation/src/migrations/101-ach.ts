import { migration } from '@fisc/database';

export const achMigration = migration(
  101,
  'ach',
  `
  CREATE TABLE ach_files (
    id uuid PRIMARY KEY,
    name text NOT NULL,
    -- The name as a confirmation is compared with it.
    plain_name text NOT NULL,
    sent_on date NOT NULL,
    credit_cents bigint NOT NULL,
    debit_cents bigint NOT NULL,
    -- The parts of its event that have not come yet.
    missing_parts integer[] NOT NULL,
    is_withdrawn boolean NOT NULL DEFAULT false,
    -- Its confirmation is overdue, and an alert says so.
    is_late boolean NOT NULL DEFAULT false
  );
  CREATE INDEX ON ach_files (plain_name);

  CREATE TABLE ach_entries (
    id uuid PRIMARY KEY,
    file_id uuid NOT NULL REFERENCES ach_files,
    kind text NOT NULL CHECK (kind IN ('prenote', 'payment', 'reversal')),
    disbursement_id uuid,
    trace_number text NOT NULL,
    amount_cents bigint NOT NULL CHECK (amount_cents >= 0),
    effective_date date NOT NULL,
    account_fingerprint text NOT NULL,
    verdict text CHECK (verdict IN ('accepted', 'rejected')),
    reason text,
    settles_on date,
    confirmed_at timestamptz,
    -- The confirmation's file. A verdict without one was recorded by staff.
    bank_file_id uuid,
    UNIQUE (trace_number, file_id),
    CHECK ((verdict IS NULL) = (confirmed_at IS NULL))
  );
  CREATE INDEX ON ach_entries (file_id, trace_number);
  CREATE INDEX ON ach_entries (file_id) WHERE verdict IS NULL;
  CREATE INDEX ON ach_entries (disbursement_id);
  CREATE INDEX ON ach_entries (account_fingerprint);

  -- What one bank file says about one ACH file.
  CREATE TABLE confirmations (
    id uuid PRIMARY KEY,
    bank_file_id uuid NOT NULL REFERENCES bank_files,
    file_name text,
    ach_file_id uuid REFERENCES ach_files,
    status text NOT NULL CHECK (status IN ('waiting', 'applied', 'disputed', 'resolved')),
    received_on date NOT NULL,
    accepted_count integer NOT NULL,
    rejected_count integer NOT NULL,
    repeated_count integer NOT NULL,
    disputed_count integer NOT NULL,
    disputed_cents bigint NOT NULL,
    disputes text[] NOT NULL,
    resolved_by text,
    resolution text
  );
  CREATE INDEX ON confirmations (status, id);
  CREATE INDEX ON confirmations (ach_file_id);
  CREATE INDEX ON confirmations (bank_file_id);

  -- The rows of a confirmation whose ACH file is not known yet.
  CREATE TABLE waiting_verdicts (
    confirmation_id uuid PRIMARY KEY REFERENCES confirmations ON DELETE CASCADE,
    verdicts json NOT NULL
  );

  CREATE TABLE ach_returns (
    id uuid PRIMARY KEY,
    bank_file_id uuid NOT NULL REFERENCES bank_files,
    line integer NOT NULL,
    -- A keyed hash of the record, which is the same in whatever file it comes again.
    identity text NOT NULL UNIQUE,
    kind text NOT NULL CHECK (kind IN ('return', 'correction', 'other')),
    code text NOT NULL,
    meaning text NOT NULL,
    original_trace_number text,
    amount_cents bigint NOT NULL,
    payee_name text NOT NULL,
    masked_account text NOT NULL,
    account_fingerprint text NOT NULL,
    corrected_data sealed_text,
    received_on date NOT NULL,
    status text NOT NULL CHECK (status IN ('unmatched', 'matched', 'repeated', 'dismissed')),
    cause text,
    entry_id uuid REFERENCES ach_entries,
    decided_by text,
    reason text,
    CHECK ((status IN ('matched', 'repeated')) = (entry_id IS NOT NULL))
  );
  CREATE UNIQUE INDEX an_entry_returns_once ON ach_returns (entry_id) WHERE kind = 'return' AND status = 'matched';
  CREATE INDEX ON ach_returns (entry_id);
  CREATE INDEX ON ach_returns (status, id);
  CREATE INDEX ON ach_returns (bank_file_id);
  CREATE INDEX ON ach_returns (original_trace_number);
  `,
);
