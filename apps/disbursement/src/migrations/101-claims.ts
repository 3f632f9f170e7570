import { migration } from '@fisc/database';

export const claimsMigration = migration(
  101,
  'claims',
  `
  CREATE TABLE claims (
    id uuid PRIMARY KEY,
    agency text COLLATE "C" NOT NULL,
    document_number text COLLATE "C" NOT NULL,
    payee_id uuid NOT NULL REFERENCES payees,
    pdt text NOT NULL,
    status text COLLATE "C" NOT NULL,
    total_cents bigint NOT NULL,
    budget_year integer NOT NULL,
    scheduled_on date,
    is_federal_grant boolean NOT NULL,
    -- What a PPD batch tells the payee, where that is not the default.
    entry_description text,
    sealed_child_support sealed_text,
    -- Set for a payroll run's items, whose deposits are effective on its pay date.
    run_id uuid,
    pay_date date,
    override_reason text,
    waiting_for text,
    content_hash text NOT NULL,
    created_at timestamptz NOT NULL,
    created_by text NOT NULL,
    released_at timestamptz,
    released_by text,
    UNIQUE (document_number, agency),
    CHECK (released_by <> created_by)
  );
  CREATE INDEX ON claims (status, id);
  CREATE INDEX ON claims (agency, id);
  CREATE INDEX ON claims (payee_id, id);
  CREATE INDEX ON claims (run_id, id) WHERE run_id IS NOT NULL;

  CREATE TABLE claim_lines (
    claim_id uuid NOT NULL,
    line_number integer NOT NULL,
    fund text NOT NULL,
    object text NOT NULL,
    amount_cents bigint NOT NULL CHECK (amount_cents <> 0),
    invoice_number text NOT NULL,
    -- The invoice number without case or spaces, then the vendor number.
    invoice_key text COLLATE "C" NOT NULL,
    invoice_date date,
    purchase_order text,
    -- Triggers on disbursement_lines keep it.
    paid_cents bigint NOT NULL DEFAULT 0,
    PRIMARY KEY (claim_id, line_number),
    CONSTRAINT never_paid_twice CHECK (paid_cents BETWEEN least(amount_cents, 0) AND greatest(amount_cents, 0))
  ) WITH (fillfactor = 50);
  CREATE INDEX ON claim_lines (invoice_key);

  CREATE TABLE fund_balances (
    id uuid PRIMARY KEY,
    fund text NOT NULL UNIQUE,
    loaded_cents bigint NOT NULL,
    -- The loaded balance, less what was issued since, plus what came back.
    available_cents bigint NOT NULL,
    loaded_at timestamptz NOT NULL,
    loaded_by text NOT NULL
  );
  `,
);
