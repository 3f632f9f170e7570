import { migration } from '@fisc/database';

export const payrollRunsMigration = migration(
  104,
  'payroll-runs',
  `
  CREATE TABLE payroll_runs (
    id uuid PRIMARY KEY,
    agency text COLLATE "C" NOT NULL,
    reference text COLLATE "C" NOT NULL,
    type text NOT NULL,
    pay_date date NOT NULL,
    budget_year integer NOT NULL,
    status text NOT NULL,
    item_count integer NOT NULL,
    employee_count integer NOT NULL,
    net_pay_cents bigint NOT NULL,
    child_support_cents bigint NOT NULL,
    deduction_cents bigint NOT NULL,
    control_total_cents bigint NOT NULL,
    content_hash text NOT NULL,
    -- Of what each payee gets, whatever the order of the items.
    payments_hash text NOT NULL,
    created_at timestamptz NOT NULL,
    created_by text NOT NULL,
    decided_at timestamptz,
    decided_by text,
    CHECK (net_pay_cents + child_support_cents + deduction_cents = control_total_cents),
    CHECK (status <> 'final' OR decided_by <> created_by)
  );
  -- A cancelled run keeps its reference, which numbers its claims. Its payments can be entered again.
  CREATE UNIQUE INDEX ON payroll_runs (agency, reference) WHERE status <> 'discarded';
  CREATE UNIQUE INDEX ON payroll_runs (agency, pay_date, type, payments_hash) WHERE status IN ('draft', 'final');
  CREATE TRIGGER frozen BEFORE UPDATE ON payroll_runs FOR EACH ROW
    WHEN (OLD.status <> 'draft' AND NOT (OLD.status = 'final' AND to_jsonb(NEW) = to_jsonb(OLD) || '{"status": "cancelled"}'))
    EXECUTE FUNCTION forbid_change();

  CREATE TABLE payroll_items (
    id uuid PRIMARY KEY,
    run_id uuid NOT NULL REFERENCES payroll_runs,
    -- Its row in a file, or its place in a request.
    position integer NOT NULL,
    -- Of the claim that pays it. Null where its payee gets nothing.
    document_number text COLLATE "C",
    kind text NOT NULL,
    payee_id uuid NOT NULL REFERENCES payees,
    fund text NOT NULL,
    object text NOT NULL,
    amount_cents bigint NOT NULL,
    employee_number text,
    deduction_code text,
    case_id text,
    sealed_child_support sealed_text
  );
  CREATE INDEX ON payroll_items (run_id, id);
  -- The seal alone can change, when keys are rotated.
  CREATE TRIGGER frozen BEFORE DELETE OR TRUNCATE OR UPDATE OF
    id, run_id, position, document_number, kind, payee_id, fund, object, amount_cents, employee_number, deduction_code, case_id
    ON payroll_items EXECUTE FUNCTION forbid_change();

  -- Those for which an alert about unpaid claims is open.
  CREATE TABLE waiting_payroll_runs (run_id uuid PRIMARY KEY REFERENCES payroll_runs);
  `,
);
