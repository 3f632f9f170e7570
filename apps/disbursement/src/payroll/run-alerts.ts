import { addDays } from '@fisc/calendar';
import { sql } from '@fisc/database';
import { type Effect, rowsIn } from '@fisc/life-cycle';
import { type Cents, formatDollars } from '@fisc/money';
import type { Tx } from '@fisc/write-path';
import { payDatesOf } from '../pay-dates';
import type { PayrollRun } from './payroll-run.entity';

const about = (code: string, { id }: PayrollRun) => ({ code, subjectType: 'payroll_run', subjectId: id });

export const clearLateAlerts: Effect<PayrollRun> = (tx, moved) => {
  for (const run of rowsIn(moved)) tx.clearAlert(about('payroll_not_final', run));
};

/** After a cycle: tells of drafts whose night is the next one or has gone by, and of pay that the cycle left waiting. */
export async function alertOnLatePayroll(tx: Tx): Promise<void> {
  const dates = payDatesOf(tx);
  const nextCycleOn = dates.processedOn(addDays(tx.today, 1));
  for (const run of await tx.rows<PayrollRun>(sql`SELECT * FROM payroll_runs WHERE status = 'draft'`)) {
    const cycleOn = dates.cycleFor(run.payDate);
    if (cycleOn > nextCycleOn) continue;
    tx.alert({
      ...about('payroll_not_final', run),
      severity: cycleOn < nextCycleOn ? 'critical' : 'warning',
      agency: run.agency,
      message: `Payroll run ${run.reference} for ${run.payDate} is still a draft, and belongs in the cycle of ${cycleOn}. Have it made final, or discard it.`,
    });
  }
  const waiting = await tx.rows<PayrollRun & { count: number; cents: Cents }>(sql`
    SELECT r.*, w.count, w.cents FROM payroll_runs r JOIN (
      SELECT run_id, count(*), sum(total_cents) cents FROM claims
      WHERE status = 'released' AND run_id IS NOT NULL AND waiting_for IS NOT NULL GROUP BY run_id) w ON w.run_id = r.id`);
  for (const run of waiting) {
    tx.alert({
      ...about('payroll_waiting', run),
      severity: 'critical',
      agency: run.agency,
      message: `The cycle left ${formatDollars(run.cents)} of payroll run ${run.reference} for ${run.payDate} unpaid. Claims that wait: ${run.count}. The run's register says why.`,
    });
    await tx.execute(sql`INSERT INTO waiting_payroll_runs VALUES (${run.id}) ON CONFLICT DO NOTHING`);
  }
  const over = await tx.rows<PayrollRun>(sql`
    DELETE FROM waiting_payroll_runs w USING payroll_runs r
    WHERE r.id = w.run_id AND r.id <> ALL(${waiting.map(({ id }) => id)}) RETURNING r.*`);
  for (const run of over) tx.clearAlert(about('payroll_waiting', run));
}
