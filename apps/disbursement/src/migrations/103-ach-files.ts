import { migration } from '@fisc/database';

export const achFilesMigration = migration(
  103,
  'ach-files',
  `
  -- Issued payments that are in no file yet, with the batch that each belongs in.
  CREATE TABLE unsent_payments (
    disbursement_id uuid PRIMARY KEY,
    sec_code text COLLATE "C" NOT NULL,
    description text COLLATE "C" NOT NULL,
    pay_date date,
    is_repeat boolean NOT NULL DEFAULT false
  );

  -- Its name, bytes and delivery are in outbound_files, under the same id.
  CREATE TABLE ach_files (
    id uuid PRIMARY KEY REFERENCES outbound_files,
    created_on date NOT NULL,
    modifier text NOT NULL,
    -- The earliest of its batches'.
    effective_date date NOT NULL,
    prenote_count integer NOT NULL,
    payment_count integer NOT NULL,
    reversal_count integer NOT NULL,
    -- Without offsets.
    credit_cents bigint NOT NULL,
    debit_cents bigint NOT NULL,
    -- Trace numbers, counted on without wrapping.
    first_serial bigint NOT NULL,
    next_serial bigint NOT NULL,
    sent_on date,
    rebuild_of uuid REFERENCES ach_files,
    -- Someone has had its bytes before delivery, so it may have reached the bank by hand.
    downloaded_by text,
    created_by text NOT NULL,
    released_by text CHECK (released_by <> created_by),
    UNIQUE (created_on, modifier)
  );

  CREATE TABLE ach_entries (
    id uuid PRIMARY KEY,
    file_id uuid NOT NULL,
    kind text NOT NULL,
    disbursement_id uuid,
    account_id uuid NOT NULL,
    -- The account as it was sent, which a notification of change may alter later.
    routing_number text NOT NULL,
    account_fingerprint text NOT NULL,
    trace_number text COLLATE "C" NOT NULL,
    amount_cents bigint NOT NULL,
    sec_code text NOT NULL,
    company_id text NOT NULL,
    description text NOT NULL,
    effective_date date NOT NULL,
    status text NOT NULL DEFAULT 'unconfirmed',
    status_reason text,
    settles_on date,
    answered_at timestamptz,
    -- Its file was withdrawn, or its payment was sent again.
    is_replaced boolean NOT NULL DEFAULT false,
    CONSTRAINT traced_once UNIQUE (trace_number, file_id)
  ) WITH (fillfactor = 80);
  CREATE INDEX ON ach_entries (file_id, id);
  CREATE INDEX ON ach_entries (disbursement_id);
  CREATE UNIQUE INDEX sent_once ON ach_entries (disbursement_id) WHERE kind = 'payment' AND NOT is_replaced;

  CREATE TABLE ach_returns (
    id uuid PRIMARY KEY,
    entry_id uuid NOT NULL UNIQUE REFERENCES ach_entries,
    code text NOT NULL,
    amount_cents bigint NOT NULL,
    returned_on date NOT NULL
  );
  CREATE INDEX ON ach_returns (returned_on);

  CREATE TABLE corrections (
    id uuid PRIMARY KEY,
    entry_id uuid NOT NULL REFERENCES ach_entries,
    payee_id uuid NOT NULL REFERENCES payees,
    code text NOT NULL,
    sealed_data sealed_text NOT NULL,
    status text NOT NULL,
    received_on date NOT NULL,
    resolved_by text,
    resolution text
  );
  CREATE INDEX ON corrections (status, id);
  CREATE INDEX ON corrections (received_on);
  `,
);
