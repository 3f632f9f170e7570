import { achConfirmed, inParts } from '@fisc/contracts';
import { chunksOf, groupBy, sql } from '@fisc/database';
import { sumBy } from '@fisc/money';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import type { Outcome } from '../../bank';
import { BULK_ROWS, counted, lockBooks } from '../../books';
import { type AchFile, plainNameOf, saveVerdicts } from '../ach-files/ach-file';
import { AchSettlements } from '../ach-files/ach-settlements';
import { compareWithFile, Comparison } from './compare-with-file';
import { ConfirmationFormat } from './confirmation-format';
import type { Confirmation } from './confirmation.entity';
import { confirmations, disagreementOf } from './confirmations.life-cycle';
import { endLateness } from './late-confirmations';
import type { StatedVerdict } from './read-confirmation';

type Source = Pick<Confirmation, 'bankFileId' | 'receivedOn'>;

const COUNTS = {
  acceptedCount: 'accepted',
  rejectedCount: 'rejected',
  repeatedCount: 'repeated',
  disputedCount: 'disputed',
} as const;

function countsOf({ fresh, repeatedCount, disputedCount, disputedCents, disputes }: Comparison) {
  const acceptedCount = fresh.filter(({ status }) => status === 'accepted').length;
  const verdicts = { acceptedCount, rejectedCount: fresh.length - acceptedCount, repeatedCount };
  return { ...verdicts, disputedCount, disputedCents, disputes, resolvedBy: null, resolution: null };
}

function summaryOf(taken: Confirmation[]): string {
  const parts = (Object.keys(COUNTS) as (keyof typeof COUNTS)[]).flatMap((key) => {
    const count = sumBy(taken, (confirmation) => confirmation[key]);
    return count > 0 ? `${count} ${COUNTS[key]}` : [];
  });
  const waiting = taken.filter(({ status }) => status === 'waiting').length;
  if (waiting > 0) parts.push(`${counted(waiting, 'ACH file')} not known yet`);
  return parts.join(', ') || 'No verdicts';
}

/** Checks the bank's verdicts against what was sent, and passes the sound ones to disbursement. */
@Injectable()
export class ConfirmationBook {
  constructor(
    private readonly format: ConfirmationFormat,
    private readonly settlements: AchSettlements,
  ) {}

  async apply(tx: Tx, bankFileId: string, bytes: Buffer): Promise<Outcome> {
    const { verdicts, warnings } = this.format.read(bytes);
    await lockBooks(tx);
    return { summary: summaryOf(await this.take(tx, { bankFileId, receivedOn: tx.today }, verdicts)), warnings };
  }

  /** The bank can answer before disbursement's own event has come. */
  async applyWaiting(tx: Tx, file: AchFile): Promise<void> {
    const waiting = await tx.rows<Confirmation & { verdicts: StatedVerdict[] }>(sql`
      SELECT c.*, w.verdicts FROM confirmations c JOIN waiting_verdicts w ON w.confirmation_id = c.id
      WHERE c.status = 'waiting' AND (c.file_name = ${plainNameOf(file.name)} OR c.file_name IS NULL) ORDER BY c.id`);
    for (const { id, bankFileId, receivedOn, verdicts } of waiting) {
      await tx.execute(sql`DELETE FROM confirmations WHERE id = ${id}`);
      tx.clearAlert(disagreementOf({ id }));
      await this.take(tx, { bankFileId, receivedOn }, verdicts);
    }
  }

  private async take(tx: Tx, source: Source, verdicts: StatedVerdict[]): Promise<Confirmation[]> {
    const names = await this.fileNamesByTrace(tx, verdicts);
    const taken: Confirmation[] = [];
    for (const [name, stated] of groupBy(verdicts, (each) => each.fileName ?? names.get(each.traceNumber) ?? null)) {
      const file = await tx.first<AchFile>(
        sql`SELECT * FROM ach_files WHERE plain_name = ${name} AND missing_parts = '{}' ORDER BY id DESC LIMIT 1`,
      );
      taken.push(await (file ? this.confirm(tx, source, file, stated) : this.keep(tx, source, name, stated)));
    }
    return taken;
  }

  /** For rows that name no file. A trace number is used again only after months, so the latest file is meant. */
  private async fileNamesByTrace(tx: Tx, verdicts: StatedVerdict[]): Promise<Map<string | undefined, string>> {
    const names = new Map<string | undefined, string>();
    for (const traces of chunksOf(
      verdicts.flatMap(({ fileName, traceNumber }) => (fileName ? [] : [traceNumber])),
      BULK_ROWS,
    )) {
      const found = await tx.rows<{ traceNumber: string; plainName: string }>(sql`
        SELECT e.trace_number, f.plain_name FROM ach_entries e JOIN ach_files f ON f.id = e.file_id
        WHERE e.trace_number = ANY(${traces}) ORDER BY f.sent_on, f.id`);
      for (const { traceNumber, plainName } of found) names.set(traceNumber, plainName);
    }
    return names;
  }

  private async keep(tx: Tx, source: Source, fileName: string | null, stated: StatedVerdict[]): Promise<Confirmation> {
    const values = { ...source, ...countsOf(new Comparison()), fileName, achFileId: null };
    const confirmation = await confirmations.start(tx, 'receive', values);
    await tx.execute(sql`INSERT INTO waiting_verdicts VALUES (${confirmation.id}, ${JSON.stringify(stated)})`);
    return confirmation;
  }

  private async confirm(tx: Tx, source: Source, file: AchFile, stated: StatedVerdict[]): Promise<Confirmation> {
    const comparison = await compareWithFile(tx, file, stated);
    const status = comparison.disputedCount > 0 ? 'disputed' : 'applied';
    const values = { ...source, ...countsOf(comparison), fileName: file.name, achFileId: file.id };
    const confirmation = await confirmations.start(tx, 'apply', { ...values, status });
    await saveVerdicts(tx, comparison.fresh, source.bankFileId);
    for (const { items, ...part } of inParts(comparison.fresh)) {
      tx.emit(achConfirmed, file.id, { fileId: file.id, ...part, verdicts: items });
      await tx.flush();
    }
    await this.settlements.revise(tx, file);
    await endLateness(tx, file);
    if (comparison.movedCount > 0) this.tellMoved(tx, file, comparison.movedCount);
    return confirmation;
  }

  private tellMoved(tx: Tx, { id, name }: AchFile, movedCount: number): void {
    const message = `The bank settles ${counted(movedCount, 'entry', 'entries')} of ${name} on another day than the file asked for.`;
    tx.alert({ code: 'settlement_date_moved', subjectType: 'ach_file', subjectId: id, severity: 'warning', message });
  }
}
