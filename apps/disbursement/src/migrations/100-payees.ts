import { migration } from '@fisc/database';

export const payeesMigration = migration(
  100,
  'payees',
  `
  CREATE TABLE payees (
    id uuid PRIMARY KEY,
    vendor_number text COLLATE "C" NOT NULL,
    mail_code text NOT NULL,
    name text NOT NULL,
    kind text NOT NULL,
    address jsonb,
    ach_status text NOT NULL,
    confirmation text,
    first_payment_id uuid,
    -- The rest of the account's story: who entered it, when its wait ends, and who approved it.
    account_entered_by text,
    account_entered_on date,
    wait_ends_on date,
    approved_by text,
    is_account_changed boolean NOT NULL DEFAULT false,
    hold_reason text,
    held_by text,
    largest_payment_cents bigint NOT NULL DEFAULT 0,
    content_hash text NOT NULL,
    created_at timestamptz NOT NULL,
    created_by text NOT NULL,
    UNIQUE (vendor_number, mail_code),
    CHECK (approved_by <> account_entered_by)
  ) WITH (fillfactor = 85);
  CREATE INDEX ON payees (ach_status, id);
  CREATE INDEX ON payees USING gin (to_tsvector('simple', name));

  CREATE TABLE payee_accounts (
    id uuid PRIMARY KEY,
    payee_id uuid NOT NULL REFERENCES payees,
    position smallint NOT NULL,
    routing_number text NOT NULL,
    sealed_number sealed_text NOT NULL,
    masked_number text NOT NULL,
    fingerprint text NOT NULL,
    type text NOT NULL,
    holder text NOT NULL,
    fixed_cents bigint CHECK (fixed_cents > 0),
    "authorization" jsonb,
    -- What a notification of change asked entries to carry.
    entry_name text,
    entry_identification text,
    prenote_status text NOT NULL,
    prenote_entry_id uuid,
    prenote_passes_on date,
    -- Payments and their reversals name an account, so it is never deleted.
    removed_on date
  );
  CREATE UNIQUE INDEX ON payee_accounts (payee_id, position) WHERE removed_on IS NULL;
  CREATE INDEX ON payee_accounts (fingerprint) WHERE removed_on IS NULL;
  CREATE INDEX ON payee_accounts (id) WHERE prenote_status = 'due' AND removed_on IS NULL;
  CREATE INDEX ON payee_accounts (prenote_entry_id) WHERE removed_on IS NULL;

  CREATE TABLE reviews (
    id uuid PRIMARY KEY,
    payee_id uuid NOT NULL REFERENCES payees,
    reasons text[] NOT NULL,
    status text NOT NULL,
    -- Names a payment's lines and account before the payment exists. Null for the review of an account.
    payment_key text UNIQUE,
    claim_ids text[] NOT NULL,
    amount_cents bigint,
    disbursement_id uuid,
    created_at timestamptz NOT NULL,
    decided_by text,
    decision_reason text
  );
  CREATE INDEX ON reviews (status, id);
  CREATE INDEX ON reviews (payee_id);
  `,
);
