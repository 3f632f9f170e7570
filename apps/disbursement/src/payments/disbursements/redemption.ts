import { joinByIndex, sql } from '@fisc/database';
import { DailyJob } from '@fisc/jobs';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { lockPayments } from '../../payments-lock';
import { reversals } from '../reversals/reversals.life-cycle';
import { achPayments } from './ach-payments.life-cycle';

/** Books the payments and reversals whose day has come. */
@Injectable()
export class Redemption {
  @DailyJob('redeem-payments', { at: ({ disbursement }) => disbursement.redemptionAt })
  async redeem(tx: Tx): Promise<void> {
    await lockPayments(tx);
    await joinByIndex(tx);
    const paid = await achPayments.moveAll(tx, 'redeem', { where: sql`settles_on <= ${tx.today}` });
    if (paid.length > 0)
      tx.audit({ action: 'redeem', subjectType: 'day', subjectId: tx.today, after: { paid: paid.length } });
    await reversals.moveAll(tx, 'complete', { where: sql`completes_on <= ${tx.today}` });
  }
}
