import type { IsoDate } from '@fisc/calendar';
import { achFileSent, type DataOf, ITEMS_PER_PART } from '@fisc/contracts';
import { joinByIndex, readInChunks, sql } from '@fisc/database';
import { OutboundFile, OutboundFiles } from '@fisc/file-exchange';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { PayDates } from '../pay-cycles/pay-dates';
import { IS_UNPAYABLE } from '../payees/account';
import { lockPayments } from '../payments-lock';
import { ACH_FILE_KIND, AchFile } from './ach-file.entity';
import { alertOnFile, clearFileAlert } from './file-alerts';

export interface FileObstacle {
  code: 'file_stale' | 'reversal_cancelled' | 'payee_on_hold' | 'account_changed';
  message: string;
}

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

  /** Why a file must not be sent as it is. */
  async obstacleTo(tx: Tx, { id, name }: OutboundFile): Promise<FileObstacle | undefined> {
    const { effectiveDate, reversalCount } = await tx.get(AchFile, id);
    if (this.dates.isStale(effectiveDate, tx.today)) {
      return {
        code: 'file_stale',
        message: `${name} is effective on ${effectiveDate}, which it can no longer meet. Have it rebuilt.`,
      };
    }
    const isCancelled =
      reversalCount > 0 &&
      (await tx.first(sql`
      SELECT FROM reversals r JOIN ach_entries e ON e.id = r.entry_id WHERE r.status = 'cancelled' AND e.file_id = ${id} LIMIT 1`));
    if (isCancelled)
      return {
        code: 'reversal_cancelled',
        message: `${name} reverses a payment that has since been returned. Have it rebuilt.`,
      };
    return this.payeeObstacle(tx, id, name);
  }

  /** An answer to any of its entries shows that the bank has the file. */
  async noteAnswer(tx: Tx, fileId: string): Promise<void> {
    const { status } = await tx.lock(OutboundFile, fileId);
    if (status !== 'withdrawn') await this.files.recordDelivered(tx, fileId, 'The bank answered it.');
  }

  /** INTERSECT stays linear whatever the planner believes of a file that was just written. */
  private async payeeObstacle(tx: Tx, id: string, name: string): Promise<FileObstacle | undefined> {
    const accounts = sql`payee_accounts a JOIN payees p ON p.id = a.payee_id`;
    const payee = await tx.first<{ name: string; isHeld: boolean }>(sql`
      SELECT p.name, p.held_by IS NOT NULL is_held FROM ${accounts} WHERE a.id = (
        SELECT a.id FROM ${accounts} WHERE ${IS_UNPAYABLE}
        INTERSECT SELECT account_id FROM ach_entries WHERE file_id = ${id} AND kind = 'payment' LIMIT 1)`);
    if (!payee) return undefined;
    const news = payee.isHeld ? 'who has since been put on hold' : 'whose account has since changed or failed';
    return {
      code: payee.isHeld ? 'payee_on_hold' : 'account_changed',
      message: `${name} pays ${payee.name}, ${news}. Have it rebuilt, which leaves that payment out.`,
    };
  }

  private async mayLeave(tx: Tx, file: OutboundFile): Promise<boolean> {
    const obstacle = await this.obstacleTo(tx, file);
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
      // Even one that a return has cancelled: delivered by hand, its debit is on its way.
      await tx.execute(sql`
        UPDATE reversals SET status = 'sent', status_reason = NULL
        WHERE entry_id = ANY(ARRAY(SELECT id FROM ach_entries WHERE file_id = ${file.id} AND kind = 'reversal'))`);
    }
    clearFileAlert(tx, file.id);
    await this.announce(tx, file, outbound);
  }

  /** No prenote settles before its file is known to have arrived. */
  private async startPrenoteWaits(tx: Tx, fileId: string): Promise<void> {
    const prenotes = sql`FROM ach_entries WHERE file_id = ${fileId} AND kind = 'prenote'`;
    const { settlesOn } = await tx.one<{ settlesOn: IsoDate }>(sql`
      SELECT greatest(max(effective_date), ${this.dates.processedOn(tx.today)}) settles_on ${prenotes}`);
    await tx.execute(sql`
      UPDATE payee_accounts SET prenote_status = 'sent', prenote_passes_on = ${this.dates.prenotePassesOn(settlesOn)}
      WHERE prenote_entry_id = ANY(ARRAY(SELECT id ${prenotes})) AND removed_on IS NULL AND prenote_status = 'in_file'`);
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
