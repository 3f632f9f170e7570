import { sql } from '@fisc/database';
import { DailyJob } from '@fisc/jobs';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { counted, lockBooks } from '../../books';
import type { AchFile } from '../ach-files/ach-file';
import type { Confirmation } from './confirmation.entity';
import { disagreementOf } from './confirmations.life-cycle';

const latenessOf = (fileId: string) => ({ code: 'confirmation_late', subjectType: 'ach_file', subjectId: fileId });

/** Closes a file's alert once no verdict is awaited any more. */
export async function endLateness(tx: Tx, { id }: AchFile): Promise<void> {
  const hasEnded = await tx.execute(sql`
    UPDATE ach_files SET is_late = false WHERE id = ${id} AND is_late
      AND (is_withdrawn OR NOT EXISTS (SELECT FROM ach_entries WHERE file_id = ${id} AND verdict IS NULL))`);
  if (hasEnded) tx.clearAlert(latenessOf(id));
}

/** Each morning, names the files that lack a confirmation and the confirmations that lack a file. */
@Injectable()
export class LateConfirmations {
  @DailyJob('watch-confirmations', { at: (settings) => settings.reconciliation.reviewAt, on: 'banking' })
  async watch(tx: Tx): Promise<void> {
    await lockBooks(tx);
    const late = await tx.rows<AchFile & { count: number }>(sql`
      UPDATE ach_files f SET is_late = true
      FROM (SELECT file_id, count(*) FROM ach_entries WHERE verdict IS NULL GROUP BY 1) e
      WHERE e.file_id = f.id AND f.sent_on < ${tx.today} AND NOT f.is_late AND NOT f.is_withdrawn RETURNING f.*, e.count`);
    for (const { id, name, sentOn, count } of late) {
      const message =
        `The bank has not confirmed ${counted(count, 'entry', 'entries')} of ${name}, sent on ${sentOn}. ` +
        'Ask the bank, and record its answer. Do not send the file again.';
      tx.alert({ ...latenessOf(id), severity: 'critical', message });
    }
    for (const waiting of await tx.rows<Confirmation>(sql`SELECT * FROM confirmations WHERE status = 'waiting'`)) {
      const subject = waiting.fileName ? `the file ${waiting.fileName}` : 'trace numbers';
      const message = `On ${waiting.receivedOn} the bank confirmed ${subject}, which Fisc has no record of sending. Ask the bank what it received.`;
      tx.alert({ ...disagreementOf(waiting), severity: 'critical', message });
    }
  }
}
