import { joinByIndex, sql } from '@fisc/database';
import { DailyJob } from '@fisc/jobs';
import { againstRule } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { lockPayments } from '../../payments-lock';
import { titleOf } from '../disbursements/disbursement.entity';
import { lockDisbursement } from '../disbursements/lock-disbursement';
import { warrants } from './warrants.life-cycle';

@Injectable()
export class WarrantsService {
  async stop(tx: Tx, id: string, reason: string): Promise<void> {
    const warrant = await lockDisbursement(tx, id);
    if (warrant.method !== 'warrant')
      throw againstRule(
        'not_a_warrant',
        `${titleOf(warrant)} went by ACH, and cannot be stopped. Once it is paid, it can be reversed.`,
      );
    await warrants.move(tx, warrant, 'stop', { set: { statusReason: reason }, reason });
  }

  @DailyJob('expire-warrants', { at: ({ disbursement }) => disbursement.redemptionAt })
  async expire(tx: Tx): Promise<void> {
    await lockPayments(tx);
    await joinByIndex(tx);
    await warrants.moveAll(tx, 'expire', { where: sql`expires_on <= ${tx.today}` });
  }
}
