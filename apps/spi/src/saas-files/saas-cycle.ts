import { Calendars, type TimeOfDay } from '@fisc/calendar';
import { sql } from '@fisc/database';
import type { OutboundFile } from '@fisc/file-exchange';
import { DailyJob } from '@fisc/jobs';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';

const atRisk = (fileId: string) => ({ code: 'saas_cycle_at_risk', subjectType: 'saas_file', subjectId: fileId });

/** Watches that files reach SAAS before its evening cycle. */
@Injectable()
export class SaasCycle {
  constructor(
    private readonly settings: Settings,
    private readonly calendars: Calendars,
  ) {}

  next(after: Date): Date {
    return this.onStateDay(after, this.settings.spi.cycleAt);
  }

  @DailyJob('watch-saas-cycle', { at: ({ spi }) => spi.warnAt, on: 'state' })
  async warnOfUndelivered(tx: Tx): Promise<void> {
    const files = await tx.rows<OutboundFile & { cycleAt: Date }>(sql`
      SELECT o.*, f.cycle_at FROM outbound_files o JOIN saas_files f USING (id)
      WHERE o.status NOT IN ('delivered', 'withdrawn') ORDER BY id FOR SHARE OF o`);
    for (const { id, name, status, lastError, cycleAt } of files) {
      const fate = `${cycleAt > tx.now ? 'will miss' : 'has missed'} ${this.describe(cycleAt)}`;
      const message = `${name} ${fate}: it is ${status}, not delivered${lastError ? ` (${lastError})` : ''}. Get it to SAAS, by hand if need be.`;
      tx.alert({ ...atRisk(id), severity: 'critical', message });
      await tx.execute(sql`UPDATE saas_files SET is_at_risk = true WHERE id = ${id}`);
    }
  }

  /** After downtime a file can be made when the cycle that its oldest item was due for has already run. */
  warnIfLate(tx: Tx, { id, name }: OutboundFile, waitingSince: Date): void {
    const due = this.next(this.onStateDay(waitingSince, this.settings.spi.sendAt));
    if (due > tx.now) return;
    const message = `${name} was made too late for ${this.describe(due)}. It will be read in ${this.describe(this.next(tx.now))}.`;
    tx.alert({ code: 'saas_cycle_missed', subjectType: 'saas_file', subjectId: id, severity: 'warning', message });
  }

  /** The file has arrived, or has been given up. */
  async endWatch(tx: Tx, fileId: string): Promise<void> {
    const wasAtRisk = await tx.execute(
      sql`UPDATE saas_files SET is_at_risk = false WHERE id = ${fileId} AND is_at_risk`,
    );
    if (wasAtRisk) tx.clearAlert(atRisk(fileId));
  }

  private describe(cycle: Date): string {
    return `SAAS's ${this.settings.spi.cycleAt} cycle of ${this.calendars.zone.dateOf(cycle)}`;
  }

  private onStateDay(after: Date, time: TimeOfDay): Date {
    return this.calendars.zone.next(after, time, (date) => this.calendars.state.isOpen(date));
  }
}
