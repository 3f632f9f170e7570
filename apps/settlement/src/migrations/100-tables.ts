import { migration } from '@fisc/database';

const DATED_COLUMNS = `
    id uuid PRIMARY KEY,
    agency text NOT NULL,
    effective_from date NOT NULL,
    effective_to date CHECK (effective_to >= effective_from),
    status text NOT NULL CHECK (status IN ('pending', 'approved', 'rejected', 'replaced')),
    import_id uuid,
    created_by text NOT NULL,
    created_at timestamptz NOT NULL,
    decided_by text CHECK (status NOT IN ('approved', 'replaced') OR coalesce(decided_by <> created_by, false)),
    decided_at timestamptz,
    rejection_reason text`;

const guards = (table: string, key: string) => `
  CREATE UNIQUE INDEX ON ${table} (${key}, effective_from) WHERE status = 'approved';
  CREATE INDEX ON ${table} (${key});
  CREATE INDEX ON ${table} (id) WHERE status = 'pending';
  CREATE TRIGGER never_removed BEFORE DELETE OR TRUNCATE ON ${table} EXECUTE FUNCTION forbid_change();
  CREATE TRIGGER never_overwritten BEFORE UPDATE ON ${table} FOR EACH ROW EXECUTE FUNCTION forbid_overwriting();
  CREATE TRIGGER changed AFTER INSERT OR UPDATE ON ${table} EXECUTE FUNCTION renew_tables_version();`;

export const tablesMigration = migration(
  100,
  'tables',
  `
  -- One row. A replica's copy of the tables is good while this is unchanged. It is random, so that a version
  -- that was rolled back never comes again.
  CREATE TABLE tables_version (version uuid NOT NULL);
  INSERT INTO tables_version VALUES (gen_random_uuid());

  CREATE FUNCTION renew_tables_version() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
  BEGIN
    UPDATE tables_version SET version = gen_random_uuid();
    RETURN NULL;
  END $$;

  CREATE FUNCTION forbid_overwriting() RETURNS trigger LANGUAGE plpgsql AS $$
  DECLARE decision text[] := '{status,decided_by,decided_at,rejection_reason}';
  BEGIN
    IF to_jsonb(NEW) - decision <> to_jsonb(OLD) - decision THEN
      RAISE EXCEPTION 'a row of % is never overwritten', TG_TABLE_NAME;
    END IF;
    RETURN NEW;
  END $$;

  CREATE TABLE divisions (
    id uuid PRIMARY KEY,
    code text NOT NULL UNIQUE,
    agency text NOT NULL,
    name text NOT NULL,
    methods text[] NOT NULL,
    ceiling_cents bigint NOT NULL CHECK (ceiling_cents > 0),
    chargeback_email text
  );
  CREATE TRIGGER changed AFTER INSERT OR UPDATE ON divisions EXECUTE FUNCTION renew_tables_version();

  CREATE TABLE fund_distributions (${DATED_COLUMNS},
    item_type text NOT NULL,
    lines jsonb NOT NULL
  );
  ${guards('fund_distributions', 'agency, item_type')}

  CREATE TABLE charges (${DATED_COLUMNS},
    division text NOT NULL REFERENCES divisions (code),
    charge_id text NOT NULL,
    item_type text NOT NULL,
    distributing_agency text NOT NULL,
    description text NOT NULL,
    amount_cents bigint CHECK (amount_cents > 0),
    fee_charge_id text
  );
  ${guards('charges', 'division, charge_id')}

  CREATE TABLE fee_schedules (${DATED_COLUMNS},
    division text NOT NULL REFERENCES divisions (code),
    method text NOT NULL,
    rate_percent text NOT NULL,
    per_transaction_cents bigint NOT NULL CHECK (per_transaction_cents >= 0),
    eoc_fee_cents bigint NOT NULL CHECK (eoc_fee_cents >= 0)
  );
  ${guards('fee_schedules', 'division, method')}

  CREATE TABLE fiscal_years (
    year integer PRIMARY KEY,
    first_day date NOT NULL,
    last_day date NOT NULL,
    audited_by text NOT NULL,
    audited_at timestamptz NOT NULL,
    purged_by text CHECK (purged_by <> audited_by),
    purged_at timestamptz
  );
  CREATE TRIGGER changed AFTER UPDATE ON fiscal_years EXECUTE FUNCTION renew_tables_version();
  `,
);
