import { achConfirmationRecorded, achFileWithdrawn, type AchVerdict, inParts } from '@fisc/contracts';
import { chunksOf, idsOf, joinByIndex, sql } from '@fisc/database';
import { OutboundFiles } from '@fisc/file-exchange';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { isPrenotedBy, prenotes } from '../../payees';
import { achPayments } from '../disbursements/ach-payments.life-cycle';
import { queueAgain, undoRedemption } from '../disbursements/rejections';
import type { FileRequestKind, RequestDetails } from '../requests/request.entity';
import { reversals } from '../reversals/reversals.life-cycle';
import { achEntries } from './ach-entries.life-cycle';
import type { AchEntry } from './ach-file.entity';
import { lockFile } from './ach-files.service';
import { Confirmations } from './confirmations';
import { entriesToAnswer } from './entries-to-answer';
import { clearFileAlert } from './file-alerts';
import { FileBuilder } from './file-builder';

/** What takes two people: replacing a file, and recording the bank's word on it. */
@Injectable()
export class FileRequests {
  constructor(
    private readonly files: OutboundFiles,
    private readonly builder: FileBuilder,

    private readonly confirmations: Confirmations,
  ) {}

  async carryOut(tx: Tx, kind: FileRequestKind, id: string, details: RequestDetails, reason: string): Promise<void> {
    await joinByIndex(tx);
    if (kind === 'record_confirmation') return this.recordConfirmation(tx, id, details, reason);
    const { file } = await lockFile(tx, id);
    await (kind === 'rebuild_file' ? this.files.withdraw(tx, id, reason) : this.files.disown(tx, id, reason));
    if (file.sentOn) tx.emit(achFileWithdrawn, id, { fileId: id });
    clearFileAlert(tx, id);
    await this.queueContents(tx, id);
    await this.builder.buildAll(tx, { rebuildOf: id });
  }

  /** A rejected payment goes again too, unless staff have dealt with it or its vendor has had another first payment. */
  private async queueContents(tx: Tx, fileId: string): Promise<void> {
    const entries = await tx.rows<Pick<AchEntry, 'id' | 'kind'>>(
      sql`SELECT id, kind FROM ach_entries WHERE file_id = ${fileId} AND NOT is_replaced`,
    );
    for (const chunk of chunksOf(entries)) {
      const ids = chunk.map(({ id }) => id);
      await prenotes.moveAll(tx, 'requeue', { where: isPrenotedBy(sql`${ids}`) });
      const isInChunk = sql`entry_id = ANY(${ids})`;
      const isReversing = sql`(SELECT status FROM disbursements WHERE id = r.disbursement_id) = 'reversing'`;
      await reversals.moveAll(tx, 'requeue', { where: sql`${isInChunk} AND ${isReversing}` });
      await reversals.moveAll(tx, 'drop', { where: isInChunk });
      const payments = await tx.rows<{ id: string; status: string; confirmation: string | null }>(sql`
        SELECT d.id, d.status, p.confirmation FROM ach_entries e JOIN disbursements d ON d.id = e.disbursement_id JOIN payees p ON p.id = d.payee_id
        WHERE e.id = ANY(${chunk.filter(({ kind }) => kind === 'payment').map(({ id }) => id)})`);
      const rejected = payments
        .filter(({ status, confirmation }) => status === 'rejected' && confirmation !== 'awaiting')
        .map(({ id }) => id);
      await achPayments.moveAll(tx, 'requeue', { keys: rejected, reason: 'Its file was withdrawn.' });
      await queueAgain(tx, [...rejected, ...payments.filter(({ status }) => status === 'issued').map(({ id }) => id)]);
      await tx.flush();
    }
    await achEntries.moveAll(tx, 'withdraw', { where: sql`file_id = ${fileId}` });
  }

  private async recordConfirmation(tx: Tx, fileId: string, details: RequestDetails, reason: string): Promise<void> {
    const { status = 'accepted', settlesOn = null } = details;
    const verdict = status === 'accepted' ? { status, reason: null, settlesOn } : { status, reason, settlesOn: null };
    for (const { items, ...numbers } of inParts(await entriesToAnswer(tx, fileId, details))) {
      const verdicts = items.map(({ id }): AchVerdict => ({ entryId: id, ...verdict }));
      if (status === 'rejected') await undoRedemption(tx, idsOf(items));
      await this.confirmations.confirm(tx, { fileId, verdicts });
      tx.emit(achConfirmationRecorded, fileId, { fileId, ...numbers, verdicts });
      await tx.flush();
    }
  }
}
