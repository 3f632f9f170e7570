import { sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import { OPEN_STATUSES } from './request.entity';

/** What was asked of these payments no longer applies. */
export async function endRequests(tx: Tx, disbursementIds: readonly string[], reason: string): Promise<void> {
  const ended = await tx.column<string>(sql`
    UPDATE requests SET status = 'ended', status_reason = ${reason}
    WHERE disbursement_id = ANY(${disbursementIds}) AND status = ANY(${OPEN_STATUSES}) RETURNING id`);
  for (const subjectId of ended) tx.audit({ action: 'end', subjectType: 'disbursement_request', subjectId, reason });
}
