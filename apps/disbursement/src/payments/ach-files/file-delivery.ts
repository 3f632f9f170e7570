import type { IsoDate } from '@fisc/calendar';
import { achFileSent, type DataOf, ITEMS_PER_PART } from '@fisc/contracts';
import { joinByIndex, readInChunks, sql } from '@fisc/database';
import { OutboundFile, OutboundFiles } from '@fisc/file-exchange';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { PayDates } from '../../pay-dates';
import { isPrenotedBy, prenotes } from '../../payees';
import { lockPayments } from '../../payments-lock';
import { reversals } from '../reversals/reversals.life-cycle';
import { ACH_FILE_KIND, AchFile } from './ach-file.entity';
import { alertOnFile, clearFileAlert } from './file-alerts';
import { obstacleTo } from './file-obstacles';

/** Says whether a file may leave, and acts once it has. */
@Injectable()
export class FileDelivery {
  constructor(
    private readonly files: OutboundFiles,
    private readonly dates: PayDates,
  ) {
    files.register(ACH_FILE_KIND, {
      mayLeave: (tx, file) => this.mayLeave(tx, file),
      onOutcome: (tx, file) => this.onOutcome(tx, file),
    });
  }

  /** An answer to any of its entries shows that the bank has the file. */
  async noteAnswer(tx: Tx, fileId: string): Promise<void> {
    const { status } = await tx.lock(OutboundFile, fileId);
    if (status !== 'withdrawn') await this.files.recordDelivered(tx, fileId, 'The bank answered it.');
  }

  private async mayLeave(tx: Tx, file: OutboundFile): Promise<boolean> {
    const obstacle = await obstacleTo(tx, file);
    if (obstacle) alertOnFile(tx, file.id, 'critical', obstacle.message);
    return !obstacle;
  }

  private async onOutcome(tx: Tx, outbound: OutboundFile): Promise<void> {
    await lockPayments(tx);
    await joinByIndex(tx);
    const file = await tx.lock(AchFile, outbound.id);
    if (outbound.status === 'delivered' && file.prenoteCount > 0) await this.startPrenoteWaits(tx, file.id);
    if (file.sentOn) return;
    await tx.update(file, { sentOn: tx.today }, 'send');
    if (file.reversalCount > 0) {
      const debits = sql`ARRAY(SELECT id FROM ach_entries WHERE file_id = ${file.id} AND kind = 'reversal')`;
      await reversals.moveAll(tx, 'send', { where: sql`entry_id = ANY(${debits})` });
    }
    clearFileAlert(tx, file.id);
    await this.announce(tx, file, outbound);
  }

  /** No prenote settles before its file is known to have arrived. */
  private async startPrenoteWaits(tx: Tx, fileId: string): Promise<void> {
    const entries = sql`FROM ach_entries WHERE file_id = ${fileId} AND kind = 'prenote'`;
    const { settlesOn } = await tx.one<{ settlesOn: IsoDate }>(sql`
      SELECT greatest(max(effective_date), ${this.dates.processedOn(tx.today)}) settles_on ${entries}`);
    await prenotes.moveAll(tx, 'send', {
      where: isPrenotedBy(sql`ARRAY(SELECT id ${entries})`),
      set: { prenotePassesOn: this.dates.prenotePassesOn(settlesOn) },
    });
  }

  private async announce(tx: Tx, file: AchFile, { name, status }: OutboundFile): Promise<void> {
    const entryCount = file.prenoteCount + file.paymentCount + file.reversalCount;
    const head = {
      fileId: file.id,
      fileName: name,
      delivery: status === 'delivered' ? status : ('unknown' as const),
      sentOn: tx.today,
      entryCount,
      creditCents: file.creditCents,
      debitCents: file.debitCents,
      parts: Math.ceil(entryCount / ITEMS_PER_PART),
    };
    const all = sql`
      SELECT id entry_id, kind, disbursement_id, trace_number, amount_cents, effective_date, account_fingerprint
      FROM ach_entries WHERE file_id = ${file.id} ORDER BY id`;
    let part = 0;
    for await (const entries of readInChunks<DataOf<typeof achFileSent>['entries'][number]>(tx, all, ITEMS_PER_PART)) {
      tx.emit(achFileSent, file.id, { ...head, part: ++part, entries });
      await tx.flush();
    }
  }
}
