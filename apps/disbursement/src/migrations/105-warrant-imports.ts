import { migration } from '@fisc/database';

export const warrantImportsMigration = migration(
  105,
  'warrant-imports',
  `
  CREATE TABLE warrant_imports (
    id uuid PRIMARY KEY,
    status text NOT NULL,
    status_reason text,
    warrant_count integer NOT NULL,
    total_cents bigint NOT NULL,
    created_at timestamptz NOT NULL,
    created_by text NOT NULL,
    approved_by text CHECK (approved_by <> created_by)
  );

  -- An older system's warrants as the file gave them. The approval makes each a disbursement, under the same id.
  CREATE TABLE imported_warrants (
    id uuid PRIMARY KEY,
    import_id uuid NOT NULL REFERENCES warrant_imports,
    number text COLLATE "C" NOT NULL,
    agency text NOT NULL,
    payee_id uuid REFERENCES payees,
    payee_name text NOT NULL,
    issued_on date NOT NULL,
    expires_on date NOT NULL,
    amount_cents bigint NOT NULL CHECK (amount_cents > 0),
    lines jsonb NOT NULL,
    UNIQUE (number, import_id)
  );
  CREATE INDEX ON imported_warrants (import_id);
  CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON imported_warrants EXECUTE FUNCTION forbid_change();
  `,
);
