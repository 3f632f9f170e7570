import { migration } from '@fisc/database';

export const matchingMigration = migration(
  102,
  'matching',
  `
  CREATE TABLE transfers (
    id uuid PRIMARY KEY,
    name text NOT NULL,
    bank_amount_cents bigint NOT NULL,
    made_on date NOT NULL
  );

  -- These two can hear of a transfer before its own event comes.
  CREATE TABLE cc_documents (
    id uuid PRIMARY KEY,
    transfer_id uuid NOT NULL,
    number text NOT NULL,
    total_cents bigint NOT NULL,
    created_on date NOT NULL
  );
  CREATE INDEX ON cc_documents (transfer_id);
  CREATE TABLE approved_transfers (transfer_id uuid PRIMARY KEY);

  CREATE TABLE bank_accounts (
    id uuid PRIMARY KEY,
    fingerprint text NOT NULL UNIQUE,
    masked_number text NOT NULL
  );

  CREATE TABLE bank_statements (
    id uuid PRIMARY KEY,
    account_id uuid NOT NULL REFERENCES bank_accounts,
    day date NOT NULL,
    is_final boolean NOT NULL,
    -- As the bank stated them, if it did.
    opening_cents bigint,
    closing_cents bigint,
    credit_cents bigint NOT NULL DEFAULT 0,
    debit_cents bigint NOT NULL DEFAULT 0,
    line_count integer NOT NULL DEFAULT 0,
    bank_file_id uuid NOT NULL REFERENCES bank_files,
    UNIQUE (account_id, day)
  );

  -- One balance follows from the other, where the bank states only one.
  CREATE VIEW final_balances AS
  SELECT id, account_id, day, credit_cents - debit_cents AS net_cents,
    coalesce(opening_cents, closing_cents - credit_cents + debit_cents) AS opening_cents,
    coalesce(closing_cents, opening_cents + credit_cents - debit_cents) AS closing_cents
  FROM bank_statements WHERE is_final;

  CREATE TABLE bank_matches (
    id uuid PRIMARY KEY,
    kind text NOT NULL CHECK (kind IN ('automatic', 'manual', 'explanation')),
    status text NOT NULL CHECK (status IN ('active', 'undone')),
    line_ids uuid[] NOT NULL,
    item_ids uuid[] NOT NULL,
    -- The day of its last line.
    bank_date date NOT NULL,
    bank_cents bigint NOT NULL,
    -- The lines less the expected items.
    difference_cents bigint NOT NULL,
    category text,
    reason text,
    matched_by text NOT NULL,
    matched_at timestamptz NOT NULL,
    undone_by text,
    undone_at timestamptz,
    undo_reason text,
    CONSTRAINT a_difference_has_a_reason CHECK (difference_cents = 0 OR reason IS NOT NULL)
  );
  CREATE INDEX ON bank_matches (bank_date);
  CREATE INDEX ON bank_matches (kind, id);

  -- In this table and the next, an amount's sign is its effect on the balance.
  CREATE TABLE bank_lines (
    id uuid PRIMARY KEY,
    statement_id uuid NOT NULL REFERENCES bank_statements,
    account_id uuid NOT NULL,
    day date NOT NULL,
    bank_file_id uuid NOT NULL,
    line integer NOT NULL,
    type_code text NOT NULL,
    amount_cents bigint NOT NULL CHECK (amount_cents <> 0),
    bank_reference text NOT NULL,
    customer_reference text NOT NULL,
    text text NOT NULL,
    status text NOT NULL CHECK (status IN ('provisional', 'open', 'matched', 'explained', 'withdrawn')),
    match_id uuid REFERENCES bank_matches,
    -- Positive pay accounts for it, so it is matched without a match.
    is_warrant boolean NOT NULL,
    -- Staff undid its match, so only they match it again.
    is_left_to_staff boolean NOT NULL DEFAULT false,
    CHECK ((status IN ('matched', 'explained')) = (match_id IS NOT NULL OR is_warrant))
  );
  CREATE INDEX ON bank_lines (statement_id);
  CREATE INDEX ON bank_lines (day);
  CREATE INDEX ON bank_lines (amount_cents);
  CREATE INDEX ON bank_lines (status, id) WHERE status <> 'matched';
  CREATE INDEX ON bank_lines (match_id) WHERE match_id IS NOT NULL;

  CREATE TABLE expected_items (
    id uuid PRIMARY KEY,
    kind text NOT NULL CHECK (kind IN ('transfer', 'ach_file', 'ach_return')),
    -- The id of the transfer, the file or the return.
    subject_id uuid NOT NULL,
    description text NOT NULL,
    -- What a bank might give as its line's customer reference.
    reference text NOT NULL,
    amount_cents bigint NOT NULL,
    booked_on date NOT NULL,
    expected_on date NOT NULL,
    -- The days on which a line matches it by itself.
    first_day date NOT NULL,
    last_day date NOT NULL,
    match_id uuid REFERENCES bank_matches
  );
  CREATE UNIQUE INDEX expected_once ON expected_items (subject_id) WHERE kind <> 'ach_file';
  CREATE INDEX ON expected_items (subject_id);
  CREATE INDEX ON expected_items (expected_on);
  CREATE INDEX ON expected_items (amount_cents) WHERE match_id IS NULL;
  CREATE INDEX ON expected_items (match_id) WHERE match_id IS NOT NULL;

  -- Each morning's proof of the banking day before, as it last stood.
  CREATE TABLE proof_runs (
    id uuid PRIMARY KEY,
    date date NOT NULL UNIQUE,
    balanced boolean NOT NULL,
    difference_cents bigint NOT NULL,
    failed_checks text[] NOT NULL,
    proved_at timestamptz NOT NULL
  );
  `,
);
