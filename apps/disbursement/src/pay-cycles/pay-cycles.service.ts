import { newId } from '@fisc/database';
import { DailyJob } from '@fisc/jobs';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { FileBuilder } from '../ach-files/file-builder';
import { Journal } from '../journal/journal';
import { lockPayments } from '../payments-lock';
import { alertOnLatePayroll } from '../payroll-runs/run-alerts';
import { Reissues } from '../warrants/reissues';
import { CycleBooks } from './cycle-books';
import { Issuer } from './issuer';
import { PayCycle } from './pay-cycle.entity';
import { PayDates } from './pay-dates';
import { planCycle } from './planner';

@Injectable()
export class PayCyclesService {
  constructor(
    private readonly journal: Journal,
    private readonly builder: FileBuilder,
    private readonly reissues: Reissues,
    private readonly dates: PayDates,
    private readonly settings: Settings,
  ) {}

  /** One transaction from the claims to the stored file: a cycle that fails has paid nobody. */
  @DailyJob('pay-cycle', { at: ({ disbursement }) => disbursement.payCycleAt, on: 'banking' })
  async run(tx: Tx): Promise<PayCycle & { achFileIds: string[] }> {
    await lockPayments(tx);
    await this.reissues.issueReady(tx);
    const id = newId();
    const books = new CycleBooks(tx, this.journal);
    const issuer = new Issuer(tx, id, books, this.settings.disbursement);
    for await (const plans of planCycle(tx, tx.today, this.settings)) await issuer.issue(plans);
    const achFileIds = await this.builder.buildAll(tx, { afterChunk: () => books.bookNext() });
    await issuer.finish();
    await alertOnLatePayroll(tx, this.dates);
    const cycle = {
      id,
      ranOn: tx.today,
      ...issuer.totals,
      waitingCount: issuer.waiting.size,
      createdAt: tx.now,
      createdBy: tx.actor.name,
    };
    return { ...(await tx.insert(PayCycle, cycle, 'run')), achFileIds };
  }
}
