import { type DataOf, depositMatched, depositUnmatched } from '@fisc/contracts';
import { sql } from '@fisc/database';
import { OnEvent } from '@fisc/messaging';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { CcDocument } from '../documents/cc-document.entity';
import { ccDocuments } from '../documents/documents.life-cycle';
import { lockDeposit, matchedAmong } from './deposit';

const approvedUnmatched = (transferId: string) => ({
  code: 'approved_without_match',
  subjectType: 'transfer',
  subjectId: transferId,
});

/** Keeps which deposits the bank has shown. A match and its undoing can come in either order. */
@Injectable()
export class DepositMatches {
  @OnEvent(depositMatched)
  async match(tx: Tx, { transferId, matchId, bankDate }: DataOf<typeof depositMatched>): Promise<void> {
    await lockDeposit(tx, transferId);
    const isNew = await tx.execute(sql`
      INSERT INTO deposit_matches (transfer_id, match_id, bank_date, is_undone)
      VALUES (${transferId}, ${matchId}, ${bankDate}, false) ON CONFLICT DO NOTHING`);
    if (!isNew) return;
    tx.audit({ action: 'match', subjectType: 'transfer', subjectId: transferId, after: { matchId, bankDate } });
    const wasUndone = await tx.first(sql`SELECT FROM deposit_matches WHERE transfer_id = ${transferId} AND is_undone`);
    if (wasUndone) tx.clearAlert(approvedUnmatched(transferId));
  }

  @OnEvent(depositUnmatched)
  async unmatch(tx: Tx, { transferId, matchId }: DataOf<typeof depositUnmatched>): Promise<void> {
    await lockDeposit(tx, transferId);
    await tx.execute(sql`
      INSERT INTO deposit_matches (transfer_id, match_id, is_undone) VALUES (${transferId}, ${matchId}, true)
      ON CONFLICT (transfer_id, match_id) DO UPDATE SET is_undone = true`);
    tx.audit({ action: 'unmatch', subjectType: 'transfer', subjectId: transferId, before: { matchId } });
    if ((await matchedAmong(tx, [transferId])).size === 0) await this.takeBackApprovals(tx, transferId);
  }

  /** Reconciliation refuses to undo a match once it has heard of an approval, but the two can cross. */
  private async takeBackApprovals(tx: Tx, transferId: string): Promise<void> {
    const ids = await tx.column<string>(
      sql`SELECT id FROM cc_documents WHERE transfer_id = ${transferId} AND approved_by IS NOT NULL ORDER BY id`,
    );
    if (ids.length === 0) return;
    const gone: string[] = [];
    for (const id of ids) {
      const document = await tx.lock(CcDocument, id);
      if (document.approvalFileId) gone.push(document.number);
      else await ccDocuments.move(tx, document, 'unapprove');
    }
    const outcome =
      gone.length > 0
        ? `The approval of ${gone.join(', ')} is already in a file for SAAS. Match the deposit again, or have SAAS hold them.`
        : 'They are suspended again. Approve them once the deposit is matched.';
    tx.alert({
      ...approvedUnmatched(transferId),
      severity: gone.length > 0 ? 'critical' : 'warning',
      message: `A deposit's match was undone while its CC documents were being approved. ${outcome}`,
    });
  }
}
