import { Readable } from 'node:stream';
import { deliveries, FileStore, OutboundFile, OutboundFiles } from '@fisc/file-exchange';
import { Download } from '@fisc/http';
import { requirePassing } from '@fisc/life-cycle';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { lockPayments } from '../../payments-lock';
import { AchFile } from './ach-file.entity';
import { alertOnFile, clearFileAlert } from './file-alerts';
import { couldGoByHand, fileRelease, isNotDownloaded, isSendable, mayBeHandedOut } from './file-guards';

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
  ) {}

  async hold(tx: Tx, id: string, reason: string): Promise<void> {
    await lockFile(tx, id);
    const { name } = await this.files.hold(tx, id, reason);
    alertOnFile(tx, id, 'warning', `${tx.actor.name} is keeping ${name} back: ${reason}`);
  }

  async release(tx: Tx, id: string): Promise<void> {
    const { file, outbound } = await lockFile(tx, id);
    await deliveries.check(tx, outbound, 'release');
    await fileRelease.require(tx, file.id);
    await requirePassing(tx, [outbound], isNotDownloaded, isSendable);
    await this.files.release(tx, id);
    if (tx.actor.name !== file.createdBy) await tx.update(file, { releasedBy: tx.actor.name }, 'release');
    clearFileAlert(tx, id);
  }

  async recordDelivery(tx: Tx, id: string, reason: string): Promise<void> {
    const { outbound } = await lockFile(tx, id);
    await deliveries.check(tx, outbound, 'deliver', couldGoByHand);
    await this.files.recordDelivered(tx, id, reason);
  }

  async download(tx: Tx, id: string): Promise<Download> {
    const { file, outbound } = await lockFile(tx, id);
    await requirePassing(tx, [outbound], mayBeHandedOut, isSendable);
    if (outbound.status === 'held') await tx.update(file, { downloadedBy: tx.actor.name }, 'download');
    else tx.audit({ action: 'download', subjectType: 'ach_file', subjectId: id });
    return new Download(
      outbound.name,
      ACH_MEDIA_TYPE,
      Readable.from(this.store.stream(outbound.contentId), { objectMode: false }),
    );
  }
}
