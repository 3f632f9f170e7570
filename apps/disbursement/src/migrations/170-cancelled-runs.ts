import { migration } from '@fisc/database';

export const cancelledRunsMigration = migration(
  170,
  'cancelled-runs',
  `
  -- A cancelled run keeps its reference, which numbers its claims. Its payments can be entered again.
  DROP INDEX payroll_runs_agency_pay_date_type_payments_hash_idx;
  CREATE UNIQUE INDEX ON payroll_runs (agency, pay_date, type, payments_hash) WHERE status IN ('draft', 'final');

  DROP TRIGGER frozen ON payroll_runs;
  CREATE TRIGGER frozen BEFORE UPDATE ON payroll_runs FOR EACH ROW
    WHEN (OLD.status <> 'draft' AND NOT (OLD.status = 'final' AND to_jsonb(NEW) = to_jsonb(OLD) || '{"status": "cancelled"}'))
    EXECUTE FUNCTION forbid_change();
`,
);
