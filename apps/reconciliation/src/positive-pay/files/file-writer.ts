import { Database, insertRows, sql } from '@fisc/database';
import { OutboundFiles } from '@fisc/file-exchange';
import { Poll } from '@fisc/jobs';
import { sumBy } from '@fisc/money';
import { Settings } from '@fisc/settings';
import { type Tx, Writer } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { type Action, loadPositivePayLayout, type PositivePayLayout, type Values, valuesOf } from '../layouts/layout';
import { writePositivePayFile } from '../layouts/write-file';
import { lockWarrants } from '../register/warrant';
import { type FileKind, WRITE_FILES_POLL } from './records';

export const POSITIVE_PAY_FILE = 'positive_pay';
const MINUTE_MS = 60_000;

type QueuedRecord = Values & { id: string; action: Action; amountCents: number; queuedAt: Date };

/** Turns waiting issues, voids and decisions into files for the bank. */
@Injectable()
export class FileWriter {
  private readonly layouts: Record<FileKind, PositivePayLayout>;

  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly outbound: OutboundFiles,
    private readonly settings: Settings,
  ) {
    const { layout, decisionLayout, bankId } = settings.positivePay;
    const forWarrants = loadPositivePayLayout(layout, ['issue', 'void']);
    const forDecisions = loadPositivePayLayout(decisionLayout, ['pay', 'return']);
    const needsId = [forWarrants, forDecisions].find((each) => valuesOf(each).includes('bankId'));
    if (needsId && !bankId) throw new Error(`The layout ${needsId.name} needs FISC_POSITIVE_PAY_BANK_ID.`);
    this.layouts = { issue: forWarrants, void: forWarrants, decision: forDecisions };
  }

  @Poll(WRITE_FILES_POLL, 60)
  async writeAll(): Promise<void> {
    const waiting = await this.database.column<FileKind>(
      sql`SELECT DISTINCT kind FROM positive_pay_records WHERE file_id IS NULL`.prepared(),
    );
    // A decision has a deadline, so it waits for no other file, and for no fault in one.
    const failures: unknown[] = [];
    for (const kind of ['decision', 'issue', 'void'] as const) {
      if (waiting.includes(kind)) await this.writeKind(kind).catch((error: unknown) => failures.push(error));
    }
    if (failures.length > 0) throw failures[0];
  }

  private async writeKind(kind: FileKind): Promise<void> {
    for (let hasWritten = true; hasWritten;) hasWritten = await this.writer.run((tx) => this.writeOne(tx, kind));
  }

  private async writeOne(tx: Tx, kind: FileKind): Promise<boolean> {
    const { fileRecords, withinMinutes, bankId } = this.settings.positivePay;
    await lockWarrants(tx);
    // A void waits for its issue, which would otherwise bring the warrant back to life at the bank.
    const records = await tx.rows<QueuedRecord>(sql`
      SELECT * FROM positive_pay_records r WHERE file_id IS NULL AND kind = ${kind}
        AND (kind <> 'void' OR NOT EXISTS (
          SELECT FROM positive_pay_records WHERE subject_id = r.subject_id AND kind = 'issue' AND file_id IS NULL))
      ORDER BY id LIMIT ${fileRecords}`);
    const [oldest] = records;
    if (!oldest) return false;

    const layout = this.layouts[kind];
    const { number } = await tx.one<{ number: number }>(
      sql`SELECT coalesce(max(number), 0) + 1 AS number FROM positive_pay_files`,
    );
    const shared = { accountNumber: this.settings.bank.accountNumber, bankId, createdOn: tx.today };
    const stamp = `${tx.today.replaceAll('-', '')}-${String(number).padStart(6, '0')}`;
    const { id } = await this.outbound.add(tx, {
      name: `positive-pay-${kind}s-${stamp}.${layout.csv ? 'csv' : 'txt'}`,
      kind: POSITIVE_PAY_FILE,
      destination: 'bank',
      content: writePositivePayFile(layout, shared, records),
    });
    const file = {
      id,
      number,
      kind,
      layout: layout.name,
      needsBankConfirmation: layout.needsBankConfirmation,
      recordCount: records.length,
      totalCents: sumBy(records, (record) => record.amountCents),
      dueAt: new Date(oldest.queuedAt.getTime() + withinMinutes * MINUTE_MS),
    };
    await tx.execute(insertRows('positive_pay_files', [file]));
    const ids = records.map((record) => record.id);
    await tx.execute(sql`UPDATE positive_pay_records SET file_id = ${id} WHERE id = ANY(${ids})`);
    return true;
  }
}
