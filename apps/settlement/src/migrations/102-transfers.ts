import { migration } from '@fisc/database';

export const transfersMigration = migration(
  102,
  'transfers',
  `
  CREATE TABLE transfers (
    id uuid PRIMARY KEY,
    stream text NOT NULL,
    closed_through date NOT NULL REFERENCES closes,
    settlement_days date[] NOT NULL,
    net_cents bigint NOT NULL,
    transfer_fee_cents bigint NOT NULL,
    bank_amount_cents bigint NOT NULL CHECK (bank_amount_cents = net_cents - transfer_fee_cents),
    expected_on date NOT NULL,
    created_at timestamptz NOT NULL,
    UNIQUE (stream, closed_through)
  );
  CREATE INDEX ON transfers (expected_on);

  CREATE TABLE transfer_lines (
    id uuid PRIMARY KEY,
    transfer_id uuid NOT NULL REFERENCES transfers,
    kind text NOT NULL,
    block text COLLATE "C" NOT NULL,
    amount_cents bigint NOT NULL,
    -- Set on the lines that took a payment out of suspense after the transfer was made.
    adjustment_id uuid
  );
  CREATE INDEX ON transfer_lines (transfer_id);

  CREATE TABLE deposit_matches (
    transfer_id uuid NOT NULL,
    match_id uuid NOT NULL,
    bank_date date,
    is_undone boolean NOT NULL,
    PRIMARY KEY (transfer_id, match_id)
  );

  CREATE VIEW transfer_standings AS
    SELECT t.*, m.matched_on, CASE WHEN m.matched_on IS NULL THEN 'expected' ELSE 'matched' END AS status
    FROM transfers t,
      LATERAL (SELECT max(bank_date) AS matched_on FROM deposit_matches WHERE transfer_id = t.id AND NOT is_undone) m;

  -- What a close found in a stream that had activity. Without a transfer, the net is carried.
  CREATE TABLE stream_closes (
    id uuid PRIMARY KEY,
    stream text NOT NULL,
    through date NOT NULL REFERENCES closes,
    settlement_days date[] NOT NULL,
    carried_in_cents bigint NOT NULL,
    activity_cents bigint NOT NULL,
    net_cents bigint NOT NULL CHECK (net_cents = carried_in_cents + activity_cents),
    transfer_id uuid REFERENCES transfers,
    UNIQUE (stream, through)
  );

  -- A closed day's gross totals. One that has no transfer line yet is being carried.
  CREATE TABLE day_totals (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    settlement_day date NOT NULL,
    stream text NOT NULL,
    kind text NOT NULL,
    block text COLLATE "C" NOT NULL,
    amount_cents bigint NOT NULL,
    entries integer NOT NULL,
    -- Over the ids and amounts, so that two alterations cannot cancel out.
    checksum bigint NOT NULL,
    -- Set on the rows, zero in sum, that allocate one payment after its day was closed.
    allocated_payment_id uuid,
    transfer_line_id uuid REFERENCES transfer_lines
  );
  CREATE UNIQUE INDEX ON day_totals (settlement_day, stream, kind, block) WHERE allocated_payment_id IS NULL;
  CREATE UNIQUE INDEX ON day_totals (allocated_payment_id, block) WHERE allocated_payment_id IS NOT NULL;
  CREATE INDEX ON day_totals (settlement_day);
  CREATE INDEX ON day_totals (transfer_line_id);

  -- What the close counted in each total. A foreign key would be checked once for each of millions of rows.
  CREATE TABLE counted_shares (
    total_id bigint NOT NULL,
    entry_id uuid NOT NULL,
    amount_cents bigint NOT NULL,
    PRIMARY KEY (total_id, entry_id)
  );

  CREATE TABLE operator_transfers (
    id uuid PRIMARY KEY,
    reference text NOT NULL UNIQUE,
    amount_cents bigint NOT NULL CHECK (amount_cents <> 0),
    transferred_on date NOT NULL,
    created_by text NOT NULL,
    created_at timestamptz NOT NULL
  );
  `,
);
