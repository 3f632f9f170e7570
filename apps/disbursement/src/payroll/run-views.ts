import { type Actor, requireVisible } from '@fisc/access';
import { Database, joinByIndex, type Page, selectPage, sql } from '@fisc/database';
import { Injectable } from '@nestjs/common';
import { describeWaiting, type WaitingReason } from '../claims';
import { PayDates } from '../pay-dates';
import { agencyFilter } from '../roles';
import { PayrollRun } from './payroll-run.entity';
import type { ItemQuery, ItemView, Register, RunQuery, RunView } from './payroll-runs.schemas';

type RegisterRow = Omit<Register['lines'][number], 'note'> & { waitingFor: WaitingReason | null };

const PAYEE = sql`p.id payee_id, p.name payee_name, p.vendor_number, p.mail_code`;

@Injectable()
export class RunViews {
  constructor(
    private readonly database: Database,
    private readonly dates: PayDates,
  ) {}

  present(run: PayrollRun): RunView {
    return { ...run, cycleOn: this.dates.cycleFor(run.payDate) };
  }

  async get(actor: Actor, id: string): Promise<RunView> {
    return this.present(requireVisible(actor, 'payroll run', await this.database.get(PayrollRun, id)));
  }

  async list(actor: Actor, query: RunQuery): Promise<Page<RunView>> {
    const { status, agency, reference, type, payDate } = query;
    const page = await selectPage<PayrollRun>(this.database, query, {
      select: sql`SELECT * FROM payroll_runs`,
      where: [
        agencyFilter('agency', actor, agency),
        status && sql`status = ${status}`,
        reference && sql`reference = ${reference}`,
        type && sql`type = ${type}`,
        payDate && sql`pay_date = ${payDate}`,
      ],
    });
    return { ...page, data: page.data.map((run) => this.present(run)) };
  }

  async items(actor: Actor, id: string, query: ItemQuery): Promise<Page<ItemView>> {
    const { agency } = await this.get(actor, id);
    const { kind, payeeId, employeeNumber } = query;
    return selectPage<ItemView>(this.database, query, {
      select: sql`
        SELECT i.id, position, i.kind, ${PAYEE}, fund, object, amount_cents, employee_number, deduction_code, case_id, document_number,
          (SELECT id FROM claims WHERE document_number = i.document_number AND agency = ${agency} AND run_id = i.run_id) claim_id
        FROM payroll_items i JOIN payees p ON p.id = i.payee_id`,
      where: [
        sql`i.run_id = ${id}`,
        kind && sql`i.kind = ${kind}`,
        payeeId && sql`i.payee_id = ${payeeId}`,
        employeeNumber && sql`i.employee_number = ${employeeNumber}`,
      ],
      id: 'i.id',
    });
  }

  /** Each payment of the run as it stands now, and what is on no payment. */
  async register(actor: Actor, id: string): Promise<Register> {
    const run = await this.get(actor, id);
    const rows = await this.database.snapshot(async (session) => {
      await joinByIndex(session);
      return session.rows<RegisterRow>(sql`
        SELECT c.id claim_id, c.document_number, i.kind, ${PAYEE}, part.*
        FROM (SELECT DISTINCT document_number, kind FROM payroll_items WHERE run_id = ${id}) i,
          LATERAL (SELECT * FROM claims WHERE document_number = i.document_number AND agency = ${run.agency} OFFSET 0) c,
          LATERAL (SELECT * FROM payees WHERE id = c.payee_id OFFSET 0) p,
          LATERAL (
            SELECT d.id disbursement_id, d.number, d.method, d.status, d.settles_on, d.amount_cents, NULL waiting_for
            FROM disbursements d
            WHERE d.id = ANY(ARRAY(SELECT disbursement_id FROM disbursement_lines WHERE claim_id = c.id AND NOT is_replaced))
            UNION ALL
            SELECT NULL, NULL, NULL,
              CASE WHEN c.status <> 'released' THEN c.status WHEN c.waiting_for IS NULL THEN 'scheduled' ELSE 'waiting' END,
              NULL, sum(amount_cents - paid_cents), c.waiting_for
            FROM claim_lines WHERE claim_id = c.id HAVING sum(amount_cents - paid_cents) <> 0) part
        WHERE c.run_id = ${id} ORDER BY c.id, part.disbursement_id`);
    });
    return {
      run,
      lines: rows.map((row) => ({ ...row, note: row.waitingFor && describeWaiting(row.waitingFor).message })),
    };
  }
}
