import { migration } from '@fisc/database';

// The tables that a pay cycle fills have no foreign keys: each would cost as much as the row itself.
export const disbursementsMigration = migration(
  102,
  'disbursements',
  `
  CREATE TABLE pay_cycles (
    id uuid PRIMARY KEY,
    ran_on date NOT NULL,
    ach_count integer NOT NULL,
    ach_cents bigint NOT NULL,
    warrant_count integer NOT NULL,
    warrant_cents bigint NOT NULL,
    waiting_count integer NOT NULL,
    created_at timestamptz NOT NULL,
    created_by text NOT NULL
  );

  CREATE TABLE payment_numbers (next_number integer NOT NULL);
  INSERT INTO payment_numbers VALUES (1);

  CREATE TABLE disbursements (
    id uuid PRIMARY KEY,
    number text COLLATE "C" NOT NULL UNIQUE,
    method text NOT NULL,
    status text COLLATE "C" NOT NULL,
    agency text COLLATE "C" NOT NULL,
    -- Null for an older system's warrant to a payee that Fisc does not know.
    payee_id uuid,
    payee_name text NOT NULL,
    account_id uuid,
    pdt text,
    amount_cents bigint NOT NULL CHECK (amount_cents > 0),
    cycle_id uuid,
    issued_on date NOT NULL,
    settles_on date,
    paid_on date,
    expires_on date,
    status_reason text,
    return_code text,
    -- A void that the bank was told of. It outlives a decision to pay the warrant all the same.
    voided_as text,
    -- Whether money that came back is still in returned item clearing, or has gone on to the agency.
    returned_cash text,
    reissue_of uuid
  );
  CREATE UNIQUE INDEX reissued_once ON disbursements (reissue_of) WHERE reissue_of IS NOT NULL;
  CREATE INDEX ON disbursements (status, id);
  CREATE INDEX ON disbursements (agency, id);
  CREATE INDEX ON disbursements (payee_id, id);
  CREATE INDEX ON disbursements (issued_on);
  CREATE INDEX ON disbursements (id) WHERE method = 'warrant';
  CREATE INDEX ON disbursements (settles_on) WHERE status = 'issued' AND settles_on IS NOT NULL;
  CREATE INDEX ON disbursements (expires_on) WHERE status = 'issued' AND expires_on IS NOT NULL;
  CREATE INDEX ON disbursements (id) WHERE returned_cash = 'in_clearing';

  -- The part of a claim line that a payment pays. An older system's warrant has a fund and no claim.
  CREATE TABLE disbursement_lines (
    disbursement_id uuid NOT NULL,
    position integer NOT NULL,
    claim_id uuid,
    line_number integer,
    fund text NOT NULL,
    amount_cents bigint NOT NULL,
    -- A reissue has taken the line over.
    is_replaced boolean NOT NULL DEFAULT false,
    PRIMARY KEY (disbursement_id, position)
  );
  CREATE INDEX ON disbursement_lines (claim_id);

  -- Every payment counts against its claim line, under that row's lock, where never_paid_twice judges it.
  CREATE FUNCTION count_paid() RETURNS trigger LANGUAGE plpgsql
  SET search_path FROM CURRENT SET enable_hashjoin = off SET enable_mergejoin = off SET enable_seqscan = off AS $$
  BEGIN
    IF TG_OP = 'UPDATE' THEN
      UPDATE claim_lines l SET paid_cents = paid_cents - p.cents
      FROM (SELECT claim_id, line_number, sum(amount_cents) cents FROM old_lines WHERE NOT is_replaced GROUP BY 1, 2) p
      WHERE (l.claim_id, l.line_number) = (p.claim_id, p.line_number);
    END IF;
    UPDATE claim_lines l SET paid_cents = paid_cents + p.cents
    FROM (SELECT claim_id, line_number, sum(amount_cents) cents FROM new_lines WHERE NOT is_replaced GROUP BY 1, 2) p
    WHERE (l.claim_id, l.line_number) = (p.claim_id, p.line_number);
    RETURN NULL;
  END $$;
  CREATE TRIGGER count_new AFTER INSERT ON disbursement_lines
    REFERENCING NEW TABLE AS new_lines FOR EACH STATEMENT EXECUTE FUNCTION count_paid();
  CREATE TRIGGER count_changed AFTER UPDATE ON disbursement_lines
    REFERENCING OLD TABLE AS old_lines NEW TABLE AS new_lines FOR EACH STATEMENT EXECUTE FUNCTION count_paid();
  CREATE TRIGGER never_removed BEFORE DELETE OR TRUNCATE ON disbursement_lines EXECUTE FUNCTION forbid_change();

  CREATE TABLE reversals (
    id uuid PRIMARY KEY,
    disbursement_id uuid NOT NULL REFERENCES disbursements,
    agency text NOT NULL,
    reason text NOT NULL,
    note text,
    status text NOT NULL,
    status_reason text,
    late boolean NOT NULL,
    last_file_on date NOT NULL,
    entry_id uuid,
    settles_on date,
    completes_on date,
    created_at timestamptz NOT NULL,
    created_by text NOT NULL,
    approved_by text CHECK (approved_by <> created_by)
  );
  CREATE UNIQUE INDEX reversed_once ON reversals (disbursement_id)
    WHERE status IN ('requested', 'approved', 'in_file', 'sent', 'completed');
  CREATE INDEX ON reversals (disbursement_id);
  CREATE INDEX ON reversals (entry_id);
  CREATE INDEX ON reversals (status, id);

  -- What one person asks and a second approves, of a payment or a file.
  CREATE TABLE requests (
    id uuid PRIMARY KEY,
    kind text NOT NULL,
    disbursement_id uuid REFERENCES disbursements,
    file_id uuid,
    agency text,
    subject text NOT NULL,
    amount_cents bigint NOT NULL,
    reason text NOT NULL,
    details jsonb NOT NULL,
    status text NOT NULL,
    status_reason text,
    created_at timestamptz NOT NULL,
    created_by text NOT NULL,
    approved_by text CHECK (approved_by <> created_by)
  );
  CREATE UNIQUE INDEX asked_once ON requests (coalesce(disbursement_id, file_id))
    WHERE status IN ('requested', 'approved', 'ready');
  CREATE INDEX ON requests (disbursement_id);
  CREATE INDEX ON requests (file_id);
  CREATE INDEX ON requests (status, id);
  CREATE INDEX ON requests (kind, id);

  -- One amount in one fund, debited and credited to equally many accounts, so no row can be out of balance.
  CREATE TABLE journal (
    id uuid PRIMARY KEY DEFAULT new_id(),
    posted_on date NOT NULL,
    event text NOT NULL,
    transaction_code text,
    agency text NOT NULL,
    fund text NOT NULL,
    amount_cents bigint NOT NULL CHECK (amount_cents > 0),
    debits text[] NOT NULL,
    credits text[] NOT NULL,
    claim_id uuid,
    disbursement_id uuid,
    CONSTRAINT balanced CHECK (cardinality(debits) = cardinality(credits))
  );
  CREATE INDEX ON journal (claim_id) WHERE claim_id IS NOT NULL;
  CREATE INDEX ON journal (disbursement_id) WHERE disbursement_id IS NOT NULL;
  CREATE INDEX ON journal USING brin (posted_on);
  CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON journal EXECUTE FUNCTION forbid_change();

  -- The journal account by account. A debit is positive.
  CREATE VIEW journal_lines AS
    SELECT j.id, posted_on, event, agency, fund, claim_id, disbursement_id, side.account, side.sign * amount_cents AS cents
    FROM journal j, LATERAL (SELECT unnest(debits) account, 1 sign UNION ALL SELECT unnest(credits), -1) side;
  `,
);
