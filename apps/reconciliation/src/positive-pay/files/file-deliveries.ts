import { Clock } from '@fisc/calendar';
import { Database, sql } from '@fisc/database';
import { type OutboundFile, OutboundFiles } from '@fisc/file-exchange';
import { Poll } from '@fisc/jobs';
import { type Tx, Writer } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { VoidAnswers } from '../register/void-answers';
import { lockWarrants } from '../register/warrant';
import { POSITIVE_PAY_FILE } from './file-writer';
import { type FileKind, queueDecisions, queueWarrants, WRITE_FILES_POLL } from './records';

const lateAlertOn = (id: string) => ({ code: 'positive_pay_late', subjectType: 'positive_pay_file', subjectId: id });
const subjectsIn = (fileId: string) => sql`SELECT subject_id FROM positive_pay_records WHERE file_id = ${fileId}`;

/** What follows when a positive-pay file reaches the bank, or does not. */
@Injectable()
export class FileDeliveries {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly clock: Clock,
    private readonly outbound: OutboundFiles,
    private readonly answers: VoidAnswers,
  ) {
    outbound.register(POSITIVE_PAY_FILE, { onOutcome: (tx, file) => this.onOutcome(tx, file) });
  }

  @Poll('watch-positive-pay-files', 60)
  async alertOnLateFiles(): Promise<void> {
    const isNewlyLate = sql`due_at <= ${this.clock.now()} AND NOT is_late`;
    if (!(await this.database.first(sql`SELECT FROM positive_pay_files WHERE ${isNewlyLate} LIMIT 1`))) return;
    await this.writer.run(async (tx) => {
      const late = await tx.rows<Pick<OutboundFile, 'id' | 'name' | 'lastError'>>(sql`
        UPDATE positive_pay_files f SET is_late = true FROM outbound_files o
        WHERE o.id = f.id AND ${isNewlyLate} RETURNING o.id, o.name, o.last_error`);
      for (const { id, name, lastError } of late) {
        const message = `${name} should be at the bank by now. Hold back its warrants, and call the bank. ${lastError ?? ''}`;
        tx.alert({ ...lateAlertOn(id), severity: 'critical', message: message.trimEnd() });
      }
    });
  }

  /** On the bank's word that it has not taken the file in, its records go in a new one, in today's layout. */
  async rebuild(tx: Tx, id: string, reason: string): Promise<void> {
    await this.outbound.disown(tx, id, reason);
    await lockWarrants(tx);
    const kind = await this.stopWatching(tx, id);
    const subjects = await tx.column<string>(subjectsIn(id));
    tx.wake(WRITE_FILES_POLL);
    if (kind === 'decision') {
      await tx.execute(
        sql`UPDATE positive_pay_exceptions SET decision_delivered_on = NULL WHERE id = ANY(${subjects})`,
      );
      return queueDecisions(tx, subjects);
    }
    if (kind === 'issue') await queueWarrants(tx, 'issue', subjects);
    // An issue that is sent again would undo an earlier void, so that follows it again.
    const voided = await tx.column<string>(sql`
      UPDATE warrants SET void_delivered_on = NULL
      WHERE disbursement_id = ANY(${subjects}) AND void_reason IS NOT NULL RETURNING disbursement_id`);
    await queueWarrants(tx, 'void', voided);
  }

  private async onOutcome(tx: Tx, { id, status }: OutboundFile): Promise<void> {
    if (status !== 'delivered') return;
    await lockWarrants(tx);
    const kind = await this.stopWatching(tx, id);
    if (kind === 'issue') return;
    await tx.execute(
      kind === 'void'
        ? sql`UPDATE warrants SET void_delivered_on = ${tx.today} WHERE disbursement_id IN (${subjectsIn(id)})`
        : sql`UPDATE positive_pay_exceptions SET decision_delivered_on = ${tx.today} WHERE id IN (${subjectsIn(id)})`,
    );
    await this.answers.answerAllDue(tx);
  }

  private async stopWatching(tx: Tx, id: string): Promise<FileKind> {
    const { kind, isLate } = await tx.one<{ kind: FileKind; isLate: boolean }>(
      sql`UPDATE positive_pay_files SET due_at = NULL WHERE id = ${id} RETURNING kind, is_late`,
    );
    if (isLate) tx.clearAlert(lateAlertOn(id));
    return kind;
  }
}
