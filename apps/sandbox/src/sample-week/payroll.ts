import { formatDollars } from '@fisc/money';
import type { Scene, Stage } from './stage';

interface Register {
  run: { payDate: string; controlTotalCents: number };
  lines: { kind: string; method: string | null }[];
}

async function runPayroll({ agency, bfc, file }: Stage) {
  const { runId } = await agency.post<{ runId: string }>('/v1/payroll-runs/import', file('payroll.csv'));
  await bfc.post(`/v1/payroll-runs/${runId}/finalize`);
}

export const PAYROLL: Scene[] = [{ at: '2027-01-05T09:00', act: runPayroll }];

export async function payrollSummary({ auditor }: Stage): Promise<string> {
  const { id } = await auditor.first('/v1/payroll-runs');
  const { run, lines } = await auditor.get<Register>(`/v1/payroll-runs/${id}/register`);
  const pay = lines.filter(({ kind }) => kind === 'net_pay');
  const deposits = pay.filter(({ method }) => method === 'ach').length;
  const ways = `${deposits} by deposit, ${pay.length - deposits} by warrant, ${lines.length - pay.length} for child support and deductions`;
  return `Payroll     ${formatDollars(run.controlTotalCents)} on ${run.payDate}: ${ways}`;
}
