import { type DataOf, depositMatched, depositUnmatched } from '@fisc/contracts';
import { insertRows, sql } from '@fisc/database';
import { OnEvent } from '@fisc/messaging';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { processorTransfers, type StoredTransfer } from './transfers.life-cycle';

/** A transfer is matched while it has a match that was not undone, in whichever order the two are heard of. */
@Injectable()
export class DepositMatches {
  @OnEvent(depositMatched)
  match(tx: Tx, match: DataOf<typeof depositMatched>): Promise<void> {
    return follow(tx, match.transferId, async () => {
      const isNew = await tx.execute(
        sql`${insertRows('deposit_matches', [{ ...match, isUndone: false }])} ON CONFLICT DO NOTHING`,
      );
      if (isNew) tx.audit({ action: 'match', subjectType: 'transfer', subjectId: match.transferId, after: match });
    });
  }

  @OnEvent(depositUnmatched)
  unmatch(tx: Tx, match: DataOf<typeof depositUnmatched>): Promise<void> {
    return follow(tx, match.transferId, async () => {
      await tx.execute(sql`
        ${insertRows('deposit_matches', [{ ...match, isUndone: true }])}
        ON CONFLICT (transfer_id, match_id) DO UPDATE SET is_undone = true`);
      tx.audit({ action: 'unmatch', subjectType: 'transfer', subjectId: match.transferId, before: match });
    });
  }
}

/** Keeps the news, and moves the transfer if that changes its state. */
async function follow(tx: Tx, id: string, keep: () => Promise<void>): Promise<void> {
  const read = () => tx.first<StoredTransfer>(sql`SELECT * FROM transfer_standings WHERE id = ${id}`);
  const transfer = await read();
  await keep();
  const { matchedOn = null } = (await read()) ?? {};
  const move = matchedOn ? 'match' : 'unmatch';
  if (transfer && processorTransfers.allows(transfer, move))
    await processorTransfers.move(tx, transfer, move, { set: { matchedOn } });
}
