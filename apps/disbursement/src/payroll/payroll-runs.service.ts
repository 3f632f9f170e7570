import { requireVisible } from '@fisc/access';
import { joinByIndex } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { lockInvoices } from '../claims';
import { PayCyclesService } from '../payments';
import { lockPayments } from '../payments-lock';
import { PayrollRun } from './payroll-run.entity';
import { payrollRuns } from './payroll-runs.life-cycle';
import { alertOnLatePayroll } from './run-alerts';

@Injectable()
export class PayrollRunsService {
  constructor(cycles: PayCyclesService) {
    cycles.afterEach(alertOnLatePayroll);
  }

  async finalize(tx: Tx, id: string): Promise<PayrollRun> {
    await lockPayments(tx);
    await lockInvoices(tx);
    return payrollRuns.move(tx, await tx.lock(PayrollRun, id), 'finalize');
  }

  async discard(tx: Tx, id: string, reason: string): Promise<PayrollRun> {
    await lockPayments(tx);
    const run = requireVisible(tx.actor, 'payroll run', await tx.lock(PayrollRun, id));
    return payrollRuns.move(tx, run, 'discard', { reason });
  }

  async cancel(tx: Tx, id: string, reason: string): Promise<PayrollRun> {
    await lockPayments(tx);
    await joinByIndex(tx);
    return payrollRuns.move(tx, await tx.lock(PayrollRun, id), 'cancel', { reason });
  }
}
