import { achConfirmationRecorded, achFileSent, achFileWithdrawn, type DataOf } from '@fisc/contracts';
import { insertRows, sql } from '@fisc/database';
import { OnEvent } from '@fisc/messaging';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { lockBooks } from '../../books';
import { ConfirmationBook } from '../confirmations/confirmation-book';
import { endLateness } from '../confirmations/late-confirmations';
import { ReturnBook } from '../returns/return-book';
import { type AchFile, plainNameOf, saveVerdicts } from './ach-file';
import { AchSettlements } from './ach-settlements';

/** Keeps what disbursement sent to the bank, against which the bank's answers are checked. */
@Injectable()
export class AchFileEvents {
  constructor(
    private readonly settlements: AchSettlements,
    private readonly confirmations: ConfirmationBook,
    private readonly returns: ReturnBook,
  ) {}

  @OnEvent(achFileSent)
  async keep(tx: Tx, sent: DataOf<typeof achFileSent>): Promise<void> {
    const { fileId, fileName: name, sentOn, creditCents, debitCents, part, parts } = sent;
    const missingParts = Array.from({ length: parts }, (_, i) => i + 1);
    const row = { id: fileId, name, plainName: plainNameOf(name), sentOn, creditCents, debitCents, missingParts };
    await lockBooks(tx);
    await tx.execute(sql`${insertRows('ach_files', [row])} ON CONFLICT DO NOTHING`);
    const file = await tx.first<AchFile>(sql`
      UPDATE ach_files SET missing_parts = array_remove(missing_parts, ${part})
      WHERE id = ${fileId} AND ${part} = ANY(missing_parts) RETURNING *`);
    if (!file) return;
    const entries = sent.entries.map(({ entryId, ...entry }) => ({ id: entryId, fileId, ...entry }));
    await tx.execute(insertRows('ach_entries', entries));
    if (file.missingParts.length > 0) return;

    await this.confirmations.applyWaiting(tx, file);
    await this.settlements.revise(tx, file);
    await this.returns.matchWaiting(tx, file.id);
  }

  @OnEvent(achFileWithdrawn)
  async withdraw(tx: Tx, { fileId }: DataOf<typeof achFileWithdrawn>): Promise<void> {
    await lockBooks(tx);
    const file = await tx.first<AchFile>(
      sql`UPDATE ach_files SET is_withdrawn = true WHERE id = ${fileId} RETURNING *`,
    );
    if (file) await this.follow(tx, file);
  }

  /** Two people stand behind these verdicts, so they replace any that a file gave. */
  @OnEvent(achConfirmationRecorded)
  async record(tx: Tx, { fileId, verdicts, part, parts }: DataOf<typeof achConfirmationRecorded>): Promise<void> {
    await lockBooks(tx);
    await saveVerdicts(tx, verdicts, null);
    const file = await tx.first<AchFile>(sql`SELECT * FROM ach_files WHERE id = ${fileId}`);
    if (file && part === parts) await this.follow(tx, file);
  }

  private async follow(tx: Tx, file: AchFile): Promise<void> {
    await this.settlements.revise(tx, file);
    await endLateness(tx, file);
  }
}
