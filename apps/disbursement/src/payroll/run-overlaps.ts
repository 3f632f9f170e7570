import { sql, type Sql } from '@fisc/database';

const employeesOf = (runId: Sql) =>
  sql`SELECT payee_id FROM payroll_items WHERE run_id = ${runId} AND kind = 'net_pay' AND document_number IS NOT NULL`;

/** Rows of `run_id`, `reference` and `payee_id`: the run's employees whom another of its agency, type and pay date pays too. */
export const overlapsOf = (runId: Sql): Sql => sql`
  SELECT other.id run_id, other.reference, both_pay.payee_id
  FROM payroll_runs own JOIN payroll_runs other USING (agency, pay_date, type),
    LATERAL (${employeesOf(sql`own.id`)} INTERSECT ${employeesOf(sql`other.id`)}) both_pay
  WHERE own.id = ${runId} AND other.id <> own.id AND other.status IN ('draft', 'final')`;
