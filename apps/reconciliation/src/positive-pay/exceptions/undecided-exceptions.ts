import { chunksOf, sql } from '@fisc/database';
import { DailyJob } from '@fisc/jobs';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { lockWarrants } from '../register/warrant';
import { endUnpaid } from './exceptions';

/** An item that nobody has decided by its deadline goes back unpaid. */
@Injectable()
export class UndecidedExceptions {
  @DailyJob('return-undecided-exceptions', { at: ({ positivePay }) => positivePay.deadline, on: 'banking' })
  async returnAll(tx: Tx): Promise<void> {
    await lockWarrants(tx);
    const overdue = await tx.column<string>(
      sql`SELECT id FROM positive_pay_exceptions WHERE status = 'open' AND decide_by <= ${tx.now} ORDER BY id`,
    );
    if (overdue.length === 0) return;
    for (const ids of chunksOf(overdue)) {
      await endUnpaid(tx, 'return', ids, 'Nobody decided by the deadline.');
      await tx.flush();
    }
    tx.alert({
      code: 'positive_pay_defaulted',
      subjectType: 'day',
      subjectId: tx.today,
      severity: 'notice',
      message: `Positive-pay exceptions that nobody decided, and that were returned at the deadline: ${overdue.length}.`,
    });
  }
}
