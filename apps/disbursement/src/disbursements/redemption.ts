import { chunksOf, joinByIndex, sql } from '@fisc/database';
import { DailyJob } from '@fisc/jobs';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { Journal } from '../journal/journal';
import { lockPayments } from '../payments-lock';
import { ReversalOutcomes } from '../reversals/reversal-outcomes';

/** Books the payments and reversals whose day has come. */
@Injectable()
export class Redemption {
  constructor(
    private readonly journal: Journal,
    private readonly reversals: ReversalOutcomes,
  ) {}

  @DailyJob('redeem-payments', { at: ({ disbursement }) => disbursement.redemptionAt })
  async redeem(tx: Tx): Promise<void> {
    await lockPayments(tx);
    await joinByIndex(tx);
    const paid = await tx.column<string>(sql`
      UPDATE disbursements SET status = 'paid', paid_on = settles_on WHERE status = 'issued' AND settles_on <= ${tx.today} RETURNING id`);
    for (const ids of chunksOf(paid)) this.journal.postPayments(tx, 'ach_paid', ids);
    if (paid.length > 0)
      tx.audit({ action: 'redeem', subjectType: 'day', subjectId: tx.today, after: { paid: paid.length } });
    await this.reversals.completeDue(tx);
  }
}
