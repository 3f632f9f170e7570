import { Readable } from 'node:stream';
import { requireSecondPerson } from '@fisc/access';
import { deliveries, FileStore, OutboundFile, OutboundFiles } from '@fisc/file-exchange';
import { Download } from '@fisc/http';
import { conflict } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { lockPayments } from '../payments-lock';
import { AchFile } from './ach-file.entity';
import { alertOnFile, clearFileAlert } from './file-alerts';
import { FileDelivery } from './file-delivery';

export const ACH_MEDIA_TYPE = 'text/plain';

export async function lockFile(tx: Tx, id: string): Promise<{ file: AchFile; outbound: OutboundFile }> {
  await lockPayments(tx);
  return { file: await tx.lock(AchFile, id), outbound: await tx.lock(OutboundFile, id) };
}

/** What one person can do with a file. */
@Injectable()
export class AchFilesService {
  constructor(
    private readonly files: OutboundFiles,
    private readonly store: FileStore,
    private readonly delivery: FileDelivery,
    private readonly settings: Settings,
  ) {}

  async hold(tx: Tx, id: string, reason: string): Promise<void> {
    await lockFile(tx, id);
    const { name } = await this.files.hold(tx, id, reason);
    alertOnFile(tx, id, 'warning', `${tx.actor.name} is keeping ${name} back: ${reason}`);
  }

  async release(tx: Tx, id: string): Promise<void> {
    const { file, outbound } = await lockFile(tx, id);
    await deliveries.check(tx, outbound, 'release');
    if (this.settings.ach.needsRelease) requireSecondPerson(tx.actor, 'file', file.createdBy);
    if (file.downloadedBy) {
      throw conflict(
        'file_may_be_at_bank',
        `${file.downloadedBy} has downloaded ${outbound.name}, so the bank may have it. Record its delivery, or withdraw it if the bank states that it will not process it.`,
      );
    }
    await this.requireSendable(tx, outbound);
    await this.files.release(tx, id);
    if (tx.actor.name !== file.createdBy) await tx.update(file, { releasedBy: tx.actor.name }, 'release');
    clearFileAlert(tx, id);
  }

  async recordDelivery(tx: Tx, id: string, reason: string): Promise<void> {
    const { file, outbound } = await lockFile(tx, id);
    await deliveries.check(tx, outbound, 'deliver');
    if (!file.sentOn && !file.downloadedBy) {
      throw conflict(
        'not_downloaded',
        `Nobody has downloaded ${outbound.name}, so it cannot have been delivered by hand. Hold it, and have a banking user download it.`,
      );
    }
    await this.files.recordDelivered(tx, id, reason);
  }

  /** The bytes hold full account numbers. A file that Fisc may yet send itself, or may have sent, is not handed out. */
  async download(tx: Tx, id: string): Promise<Download> {
    const { file, outbound } = await lockFile(tx, id);
    if (outbound.status === 'held') {
      await this.requireSendable(tx, outbound);
      await tx.update(file, { downloadedBy: tx.actor.name }, 'download');
    } else if (outbound.status === 'delivered') {
      tx.audit({ action: 'download', subjectType: 'ach_file', subjectId: id });
    } else {
      throw conflict(
        'wrong_state',
        `${outbound.name} is ${outbound.status}. Only a file that is held or delivered can be downloaded.`,
      );
    }
    return new Download(
      outbound.name,
      ACH_MEDIA_TYPE,
      Readable.from(this.store.stream(outbound.contentId), { objectMode: false }),
    );
  }

  private async requireSendable(tx: Tx, outbound: OutboundFile): Promise<void> {
    const obstacle = await this.delivery.obstacleTo(tx, outbound);
    if (obstacle) throw conflict(obstacle.code, obstacle.message);
  }
}
