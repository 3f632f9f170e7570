import { chunksOf, joinByIndex, sql } from '@fisc/database';
import { DailyJob } from '@fisc/jobs';
import { againstRule } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { type Disbursement, titleOf, type VoidStatus, warrantStates } from '../disbursements/disbursement.entity';
import { lockDisbursement } from '../disbursements/lock-disbursement';
import { Journal } from '../journal/journal';
import { lockPayments } from '../payments-lock';
import { announceVoids } from './warrant-events';

@Injectable()
export class WarrantsService {
  constructor(private readonly journal: Journal) {}

  /** A stop is urgent and moves no money out, so one person is enough. */
  async stop(tx: Tx, id: string, reason: string): Promise<void> {
    const warrant = await lockDisbursement(tx, id);
    if (warrant.method !== 'warrant')
      throw againstRule(
        'not_a_warrant',
        `${titleOf(warrant)} went by ACH, and cannot be stopped. Once it is paid, it can be reversed.`,
      );
    await this.void(tx, warrant, 'stop', reason);
  }

  /** The bank is told once. A reissue names the warrant again, to ask when it may follow. */
  async void(tx: Tx, warrant: Disbursement, action: 'stop' | 'cancel' | 'reissue', reason: string): Promise<void> {
    const wasOutstanding = warrant.status === 'issued';
    const status = warrantStates.next(warrant.status, action) as VoidStatus;
    await tx.update(warrant, { status, voidedAs: status, statusReason: reason }, action, reason);
    if (wasOutstanding) this.journal.postPayments(tx, 'warrant_voided', [warrant.id]);
    if (wasOutstanding || action === 'reissue') announceVoids(tx, [warrant], status, { reissue: action === 'reissue' });
  }

  @DailyJob('expire-warrants', { at: ({ disbursement }) => disbursement.redemptionAt })
  async expire(tx: Tx): Promise<void> {
    await lockPayments(tx);
    await joinByIndex(tx);
    const expired = await tx.rows<Pick<Disbursement, 'id' | 'number' | 'amountCents'>>(sql`
      UPDATE disbursements SET status = 'expired', voided_as = 'expired'
      WHERE status = 'issued' AND expires_on <= ${tx.today} RETURNING id, number, amount_cents`);
    for (const warrants of chunksOf(expired)) {
      this.journal.postPayments(
        tx,
        'warrant_voided',
        warrants.map(({ id }) => id),
      );
      announceVoids(tx, warrants, 'expired');
      for (const { id } of warrants)
        tx.audit({ action: 'expire', subjectType: 'disbursement', subjectId: id, after: { status: 'expired' } });
      await tx.flush();
    }
  }
}
