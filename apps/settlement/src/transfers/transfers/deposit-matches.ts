import { type DataOf, depositMatched, depositUnmatched } from '@fisc/contracts';
import { insertRows, sql } from '@fisc/database';
import { OnEvent } from '@fisc/messaging';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';

/** A transfer is matched while it has a match that was not undone, in whichever order the two are heard of. */
@Injectable()
export class DepositMatches {
  @OnEvent(depositMatched)
  async match(tx: Tx, match: DataOf<typeof depositMatched>): Promise<void> {
    const isNew = await tx.execute(
      sql`${insertRows('deposit_matches', [{ ...match, isUndone: false }])} ON CONFLICT DO NOTHING`,
    );
    if (isNew) tx.audit({ action: 'match', subjectType: 'transfer', subjectId: match.transferId, after: match });
  }

  @OnEvent(depositUnmatched)
  async unmatch(tx: Tx, match: DataOf<typeof depositUnmatched>): Promise<void> {
    await tx.execute(sql`
      ${insertRows('deposit_matches', [{ ...match, isUndone: true }])}
      ON CONFLICT (transfer_id, match_id) DO UPDATE SET is_undone = true`);
    tx.audit({ action: 'unmatch', subjectType: 'transfer', subjectId: match.transferId, before: match });
  }
}
