import { Database, type PageRequest, selectPage, type Session, sql, type Sql } from '@fisc/database';
import type { Action } from '@fisc/life-cycle';
import { conflict } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { DELIVERY_POLL } from './deliveries.life-cycle';
import { type DeliveryStatus, OutboundFile } from './outbound-file.entity';
import { OutboundFiles } from './outbound-files';

const WAITING: DeliveryStatus[] = ['held', 'ready', 'sending'];
const IS_CLEARED = sql`EXISTS (SELECT FROM delivery_pauses WHERE id = ANY(cleared_files))`;

export const isPausedFor = async (session: Session, fileId: string): Promise<boolean> =>
  (await session.first(sql`SELECT FROM delivery_pauses WHERE ${fileId} <> ALL(cleared_files)`)) !== undefined;

const duringPause = (condition: Sql): Action => ({
  openOn: (scene, { keys }) =>
    scene.column<string>(sql`
      SELECT id FROM outbound_files, delivery_pauses WHERE id = ANY(${keys}) AND status = ANY(${WAITING}) AND ${condition}`),
});

export const clearing = duringPause(sql`id <> ALL(cleared_files)`);

/** It is also the way to stop a file that was cleared by mistake. */
export const recordingReceived = duringPause(sql`true`);

/**
 * A restored database has forgotten what left after its backup, and would send it again, in the same file or a new
 * one. So during a pause work goes on, and each file waits until a person has compared it with what the receiver has.
 */
@Injectable()
export class DeliveryPause {
  constructor(
    private readonly database: Database,
    private readonly files: OutboundFiles,
  ) {}

  async read(session: Session = this.database) {
    const pause = await session.first<{ reason: string; pausedAt: Date }>(sql`SELECT * FROM delivery_pauses`);
    return { paused: pause !== undefined, reason: pause?.reason ?? null, pausedAt: pause?.pausedAt ?? null };
  }

  waitingFiles(paging: PageRequest) {
    return selectPage(this.database, paging, {
      select: sql`SELECT *, ${IS_CLEARED} AS cleared FROM outbound_files`,
      where: [sql`status = ANY(${WAITING})`],
    });
  }

  /** It replaces an earlier pause, whose cleared files may have left since. */
  async begin(tx: Tx, reason: string): Promise<void> {
    await tx.lockName('delivery pause');
    await tx.execute(sql`DELETE FROM delivery_pauses`);
    await tx.execute(sql`INSERT INTO delivery_pauses (reason, paused_at) VALUES (${reason}, ${tx.now})`);
    tx.audit({ action: 'pause', ...this.subject, reason });
    const message = `No file of ${this.database.schema} leaves until it is compared with what its receiver already has. ${reason}`;
    tx.alert({ code: 'deliveries_paused', ...this.subject, severity: 'critical', message });
  }

  async clear(tx: Tx, id: string, reason: string) {
    const file = await this.lockWaiting(tx, id);
    await tx.execute(sql`UPDATE delivery_pauses SET cleared_files = array_append(cleared_files, ${id})`);
    tx.audit({ action: 'clear', subjectType: 'outbound_file', subjectId: id, reason });
    tx.wake(DELIVERY_POLL);
    return { ...file, cleared: true };
  }

  async recordReceived(tx: Tx, id: string, reason: string) {
    await this.lockWaiting(tx, id);
    tx.wake(DELIVERY_POLL);
    return { ...(await this.files.recordDelivered(tx, id, reason)), cleared: false };
  }

  async resume(tx: Tx, reason: string) {
    await this.lockPause(tx);
    // Jobs are looked at first: one that ends between the two looks has then left its file to be seen.
    const jobs = await tx.column<string>(
      sql`SELECT name FROM jobs WHERE next_run_at <= ${tx.now} OR next_run_at IS NOT NULL AND failures > 0`,
    );
    if (jobs.length > 0) {
      throw conflict('jobs_due', `These jobs have yet to run, and may build files: ${jobs.join(', ')}. Wait for them.`);
    }
    const names = await tx.column<string>(
      sql`SELECT name FROM outbound_files WHERE status = ANY(${WAITING}) AND NOT ${IS_CLEARED} ORDER BY id`,
    );
    if (names.length > 0) {
      throw conflict(
        'files_not_compared',
        `Clear these files, or record that they were received: ${names.join(', ')}.`,
      );
    }
    await tx.execute(sql`DELETE FROM delivery_pauses`);
    tx.audit({ action: 'resume', ...this.subject, reason });
    tx.clearAlert({ code: 'deliveries_paused', ...this.subject });
    tx.wake(DELIVERY_POLL);
    return this.read(tx);
  }

  private get subject() {
    return { subjectType: 'deliveries', subjectId: this.database.schema };
  }

  private async lockPause(tx: Tx): Promise<void> {
    await tx.lockName('delivery pause');
    if (!(await this.read(tx)).paused) throw conflict('not_paused', 'Deliveries are not paused.');
  }

  private async lockWaiting(tx: Tx, id: string): Promise<OutboundFile> {
    await this.lockPause(tx);
    const file = await tx.lock(OutboundFile, id);
    if (!WAITING.includes(file.status))
      throw conflict('wrong_state', `${file.name} is ${file.status}, and no longer waits.`);
    return file;
  }
}
