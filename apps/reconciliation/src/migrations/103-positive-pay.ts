import { migration } from '@fisc/database';

export const positivePayMigration = migration(
  103,
  'positive-pay',
  `
  -- What disbursement has issued and voided. A serial is a warrant's number without leading zeros.
  CREATE TABLE warrants (
    disbursement_id uuid PRIMARY KEY,
    number text NOT NULL,
    serial text NOT NULL UNIQUE,
    amount_cents bigint NOT NULL,
    payee_name text NOT NULL,
    issued_on date NOT NULL,
    expires_on date NOT NULL,
    reissue_of uuid UNIQUE,
    void_reason text,
    voided_on date,
    void_delivered_on date,
    is_reissue_wanted boolean NOT NULL DEFAULT false,
    -- Disbursement waits to hear that the void holds.
    is_answer_due boolean NOT NULL DEFAULT false,
    may_reissue boolean NOT NULL DEFAULT false,
    -- The one item that pays it.
    cleared_item_id uuid UNIQUE,
    CONSTRAINT paid_or_reissued_never_both CHECK (NOT (may_reissue AND cleared_item_id IS NOT NULL))
  );
  CREATE INDEX ON warrants (disbursement_id) WHERE is_answer_due;

  -- A piece of paper that came to the bank, as its statement, its exception file or both report it.
  CREATE TABLE presented_items (
    id uuid PRIMARY KEY,
    warrant_number text NOT NULL,
    serial text NOT NULL,
    amount_cents bigint NOT NULL,
    payee_name text,
    presented_on date NOT NULL,
    disbursement_id uuid,
    line_id uuid UNIQUE,
    bank_reason text,
    -- The statement line that gives its money back.
    credit_line_id uuid UNIQUE,
    credited_on date,
    -- A corrected statement has replaced it. It stays on record, and counts for nothing.
    is_withdrawn boolean NOT NULL DEFAULT false
  );
  CREATE INDEX ON presented_items (serial);
  CREATE INDEX ON presented_items (disbursement_id);

  CREATE TABLE positive_pay_exceptions (
    id uuid PRIMARY KEY,
    item_id uuid NOT NULL UNIQUE,
    reason text NOT NULL,
    status text NOT NULL DEFAULT 'open',
    created_at timestamptz NOT NULL,
    decide_by timestamptz NOT NULL,
    -- The last day on which the bank can return the item.
    returnable_until date NOT NULL,
    decided_by text,
    decided_at timestamptz,
    decision_reason text,
    -- The statement that must show what follows from the decision.
    posting_due_on date,
    decision_delivered_on date
  );
  CREATE INDEX ON positive_pay_exceptions (status, id);
  CREATE INDEX ON positive_pay_exceptions (decide_by) WHERE status = 'open';

  CREATE TABLE positive_pay_files (
    id uuid PRIMARY KEY REFERENCES outbound_files,
    number integer NOT NULL UNIQUE,
    kind text NOT NULL,
    layout text NOT NULL,
    needs_bank_confirmation boolean NOT NULL,
    record_count integer NOT NULL,
    total_cents bigint NOT NULL,
    -- Null once it has arrived, or is given up.
    due_at timestamptz,
    is_late boolean NOT NULL DEFAULT false
  );
  CREATE INDEX ON positive_pay_files (due_at) WHERE due_at IS NOT NULL;

  -- What the bank is told. A record without a file waits for the next one.
  CREATE TABLE positive_pay_records (
    id uuid PRIMARY KEY DEFAULT new_id(),
    kind text NOT NULL,
    action text NOT NULL,
    -- A warrant's disbursement, or an exception.
    subject_id uuid NOT NULL,
    warrant_number text NOT NULL,
    amount_cents bigint NOT NULL,
    payee_name text,
    issued_on date,
    presented_on date,
    reason text,
    queued_at timestamptz NOT NULL,
    file_id uuid
  );
  CREATE INDEX ON positive_pay_records (file_id, id);
  CREATE INDEX ON positive_pay_records (subject_id);
  CREATE INDEX ON positive_pay_records (ltrim(warrant_number, '0'));

  -- The days whose final statement has been compared with the register.
  CREATE TABLE warrant_statement_days (
    day date PRIMARY KEY,
    previous_banking_day date NOT NULL,
    opening_cents bigint,
    closing_cents bigint
  );
  `,
);
