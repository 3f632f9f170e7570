import { migration } from '@fisc/database';

const closedDayGuards = (table: string, amount: string) => `
  CREATE TRIGGER joins_open_day AFTER INSERT ON ${table} REFERENCING NEW TABLE AS added
    EXECUTE FUNCTION forbid_joining_closed_day();
  CREATE TRIGGER closed_day_stays BEFORE UPDATE OF settlement_day, stream, ${amount}, blocks, share_cents ON ${table}
    FOR EACH ROW EXECUTE FUNCTION forbid_changing_closed_day();`;

export const paymentsMigration = migration(
  101,
  'payments',
  `
  -- Every day up to the newest row is closed. Its totals follow in a second transaction.
  CREATE TABLE closes (
    through date PRIMARY KEY,
    closed_at timestamptz NOT NULL,
    is_totalled boolean NOT NULL DEFAULT false
  );

  -- Keeps the close out until the commit. It is a function so that one round trip takes the lock and then reads
  -- with a snapshot from after the wait.
  CREATE FUNCTION hold_open_days(OUT closed_through date, OUT version uuid) LANGUAGE plpgsql VOLATILE AS $$
  BEGIN
    PERFORM pg_advisory_xact_lock_shared(hashtextextended('settlement:open-days', 0));
    SELECT (SELECT max(through) FROM closes), t.version INTO closed_through, version FROM tables_version t;
  END $$;

  CREATE FUNCTION forbid_joining_closed_day() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN
    IF EXISTS (SELECT FROM added WHERE settlement_day <= (SELECT max(through) FROM closes)) THEN
      RAISE EXCEPTION 'a closed day never changes';
    END IF;
    RETURN NULL;
  END $$;

  CREATE FUNCTION forbid_changing_closed_day() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN
    IF least(OLD.settlement_day, NEW.settlement_day) <= (SELECT max(through) FROM closes) THEN
      RAISE EXCEPTION 'a closed day never changes';
    END IF;
    RETURN NEW;
  END $$;

  -- A payment is one row, since it is the busiest write. Its division may be one that does not exist.
  CREATE TABLE payments (
    id uuid PRIMARY KEY,
    reference text COLLATE "C" NOT NULL,
    division text COLLATE "C" NOT NULL,
    agency text COLLATE "C",
    fingerprint text NOT NULL,
    confirmation_number text COLLATE "C" NOT NULL UNIQUE,
    status text NOT NULL,
    method text NOT NULL,
    stream text NOT NULL,
    paid_at timestamptz NOT NULL,
    posted_at timestamptz NOT NULL,
    settlement_day date NOT NULL,
    total_cents bigint NOT NULL CHECK (total_cents > 0),
    refunded_cents bigint NOT NULL DEFAULT 0 CHECK (refunded_cents BETWEEN 0 AND total_cents),
    charged_back_cents bigint NOT NULL DEFAULT 0,
    lines json NOT NULL,
    -- What counts in its day: an amount for each coding block.
    blocks text[] COLLATE "C" NOT NULL,
    share_cents bigint[] NOT NULL,
    used_default boolean NOT NULL,
    problems json,
    payer json,
    item_keys text[] COLLATE "C",
    UNIQUE (reference, division)
  );
  CREATE INDEX ON payments (settlement_day, id);
  CREATE INDEX ON payments (agency, id);
  CREATE INDEX ON payments (division, id);
  CREATE INDEX ON payments (status, id) WHERE status <> 'allocated';
  CREATE INDEX ON payments (method, id) WHERE method IN ('amex', 'echeck');
  CREATE INDEX ON payments (settlement_day) WHERE used_default;
  CREATE INDEX ON payments ((lower(normalize(payer ->> 'name', NFD)) COLLATE "C")) WHERE payer IS NOT NULL;
  -- An inverted index costs a third of an insert, so only a payment with several item keys goes into one.
  CREATE INDEX ON payments ((item_keys[1])) WHERE item_keys IS NOT NULL;
  CREATE INDEX ON payments USING gin ((item_keys[2:])) WITH (fastupdate = off) WHERE cardinality(item_keys) > 1;
  ${closedDayGuards('payments', 'total_cents')}

  -- All that lowers a day's net.
  CREATE TABLE deductions (
    id uuid PRIMARY KEY,
    kind text NOT NULL CHECK (kind IN ('refund', 'chargeback', 'processing_fee', 'void')),
    reference text COLLATE "C" NOT NULL,
    -- Where the reference is unique: a payment, a division or a stream.
    scope text NOT NULL,
    fingerprint text NOT NULL,
    payment_id uuid REFERENCES payments CHECK ((payment_id IS NULL) = (kind = 'processing_fee')),
    division text COLLATE "C",
    agency text COLLATE "C",
    stream text NOT NULL,
    stated_day date NOT NULL,
    settlement_day date NOT NULL,
    amount_cents bigint NOT NULL CHECK (amount_cents > 0),
    excess_cents bigint NOT NULL CHECK (excess_cents = 0 OR kind = 'chargeback'),
    lines jsonb NOT NULL,
    blocks text[] COLLATE "C" NOT NULL,
    share_cents bigint[] NOT NULL,
    reason text,
    created_by text NOT NULL,
    created_at timestamptz NOT NULL,
    UNIQUE (reference, kind, scope)
  );
  CREATE INDEX ON deductions (kind, id);
  CREATE INDEX ON deductions (agency, kind, id);
  CREATE INDEX ON deductions (payment_id);
  CREATE INDEX ON deductions (settlement_day);
  ${closedDayGuards('deductions', 'amount_cents')}

  -- Each share that counts in a day, under the kind of its CC line. Its sign is its effect on cash.
  CREATE VIEW activity AS
    SELECT p.id AS entry_id, 'receipt' AS kind, p.stream, p.settlement_day,
      unnest(p.blocks) AS block, unnest(p.share_cents) AS amount_cents
    FROM payments p
    UNION ALL
    SELECT d.id, replace(d.kind, 'void', 'adjustment'), d.stream, d.settlement_day,
      unnest(d.blocks), -unnest(d.share_cents)
    FROM deductions d;

  CREATE TABLE payment_voids (
    id uuid PRIMARY KEY,
    payment_id uuid NOT NULL REFERENCES payments ON DELETE CASCADE,
    reference text NOT NULL,
    amount_cents bigint NOT NULL,
    status text NOT NULL,
    reason text NOT NULL,
    created_by text NOT NULL,
    created_at timestamptz NOT NULL,
    decided_by text CHECK (status <> 'approved' OR decided_by <> created_by),
    decided_at timestamptz
  );
  CREATE INDEX ON payment_voids (payment_id);
  CREATE UNIQUE INDEX ON payment_voids (payment_id) WHERE status = 'pending';

  CREATE TABLE payment_files (
    id uuid PRIMARY KEY,
    name text NOT NULL,
    source text NOT NULL,
    sha256 text NOT NULL,
    content_id uuid,
    status text NOT NULL,
    payments integer NOT NULL,
    total_cents bigint NOT NULL,
    unallocated integer NOT NULL,
    problems jsonb NOT NULL,
    received_by text NOT NULL,
    received_at timestamptz NOT NULL
  );
  CREATE UNIQUE INDEX ON payment_files (sha256, status);
  `,
);
