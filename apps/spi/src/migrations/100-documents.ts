import { migration } from '@fisc/database';

export const documentsMigration = migration(
  100,
  'documents',
  `
  -- Rows, not sequences, so that a rolled-back transaction leaves no gap in the numbers.
  CREATE TABLE counters (name text PRIMARY KEY, last bigint NOT NULL DEFAULT 0);
  INSERT INTO counters (name) VALUES ('document'), ('batch'), ('file');

  CREATE TABLE transfers (
    id uuid PRIMARY KEY,
    bank_amount_cents bigint NOT NULL,
    expected_on date NOT NULL,
    received_on date NOT NULL,
    is_documented boolean NOT NULL DEFAULT false
  );

  -- They wait here until the transfer's last part has come.
  CREATE TABLE transfer_parts (
    transfer_id uuid NOT NULL REFERENCES transfers,
    part integer NOT NULL,
    lines jsonb NOT NULL,
    PRIMARY KEY (transfer_id, part)
  );

  -- No foreign key: a match can come before its transfer.
  CREATE TABLE deposit_matches (
    transfer_id uuid NOT NULL,
    match_id uuid NOT NULL,
    bank_date date,
    is_undone boolean NOT NULL,
    PRIMARY KEY (transfer_id, match_id)
  );

  CREATE TABLE saas_files (
    id uuid PRIMARY KEY REFERENCES outbound_files,
    -- As it was when the file was written, so that the file stays readable after a site changes its layout.
    layout json NOT NULL,
    document_count integer NOT NULL,
    total_cents bigint NOT NULL,
    created_on date NOT NULL,
    cycle_at timestamptz NOT NULL,
    is_at_risk boolean NOT NULL DEFAULT false
  );

  CREATE TABLE cc_documents (
    id uuid PRIMARY KEY,
    number text NOT NULL UNIQUE,
    transfer_id uuid NOT NULL,
    adjustment_id uuid,
    agency text NOT NULL,
    line_agencies text[] NOT NULL,
    description text NOT NULL,
    status text NOT NULL CHECK (status IN ('suspended', 'approved', 'released', 'rejected')),
    total_cents bigint NOT NULL,
    created_on date NOT NULL,
    created_at timestamptz NOT NULL,
    -- Since when it has been waiting for a file.
    queued_at timestamptz NOT NULL,
    is_resend boolean NOT NULL DEFAULT false,
    file_id uuid REFERENCES saas_files,
    batch_number text,
    approved_by text,
    approved_at timestamptz,
    approval_file_id uuid REFERENCES saas_files,
    released_at timestamptz,
    rejection_reason text,
    CHECK ((status IN ('approved', 'released')) = (approved_by IS NOT NULL)),
    CHECK (approval_file_id IS NULL OR file_id IS NOT NULL),
    CHECK (status <> 'released' OR approval_file_id IS NOT NULL)
  );
  CREATE INDEX ON cc_documents (transfer_id);
  CREATE INDEX ON cc_documents (status, id);
  CREATE INDEX ON cc_documents (agency, id);
  CREATE INDEX ON cc_documents USING gin (line_agencies);
  CREATE INDEX ON cc_documents (created_on);
  CREATE INDEX ON cc_documents (file_id);
  CREATE INDEX ON cc_documents (approval_file_id);

  CREATE TABLE cc_lines (
    document_id uuid NOT NULL REFERENCES cc_documents,
    line_number integer NOT NULL CHECK (line_number BETWEEN 1 AND 99),
    -- Unique, so that no total can be documented twice.
    transfer_line_id uuid NOT NULL UNIQUE,
    kind text NOT NULL,
    agency text NOT NULL,
    fund text NOT NULL,
    organization text,
    sub_organization text,
    activity text,
    revenue_source text,
    sub_revenue text,
    object text,
    project text,
    reporting_category text,
    location text,
    vendor_code text,
    amount_cents bigint NOT NULL,
    PRIMARY KEY (document_id, line_number)
  );

  -- Every file that a document has been in, with the total that it had there.
  CREATE TABLE saas_file_documents (
    file_id uuid NOT NULL REFERENCES saas_files,
    document_id uuid NOT NULL,
    total_cents bigint NOT NULL,
    PRIMARY KEY (file_id, document_id)
  );
  CREATE INDEX ON saas_file_documents (document_id);

  CREATE TABLE cc_recodings (
    id uuid PRIMARY KEY,
    document_id uuid NOT NULL REFERENCES cc_documents,
    document_number text NOT NULL,
    agency text NOT NULL,
    status text NOT NULL CHECK (status IN ('pending', 'approved', 'rejected')),
    rejection_reason text NOT NULL,
    reason text NOT NULL,
    lines jsonb NOT NULL,
    created_by text NOT NULL,
    created_at timestamptz NOT NULL,
    decided_by text,
    decided_at timestamptz,
    CHECK (status <> 'approved' OR decided_by <> created_by)
  );
  CREATE INDEX ON cc_recodings (document_id);
  CREATE UNIQUE INDEX ON cc_recodings (document_id) WHERE status = 'pending';
  `,
);
