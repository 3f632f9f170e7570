import { addDays, type IsoDate, laterOf } from '@fisc/calendar';
import { achConfirmationRecorded, achFileWithdrawn, type AchVerdict, inParts } from '@fisc/contracts';
import { allOf, chunksOf, joinByIndex, sql } from '@fisc/database';
import { OutboundFiles } from '@fisc/file-exchange';
import { againstRule, conflict } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { AchPayments, AWAITS_RESEND, IS_ONLY_REDEEMED } from '../disbursements/ach-payments';
import type { FileRequestKind, RequestDetails, Subject } from '../requests/request.entity';
import type { AchEntry, AchFile } from './ach-file.entity';
import { lockFile } from './ach-files.service';
import { Confirmations } from './confirmations';
import { clearFileAlert } from './file-alerts';
import { FileBuilder } from './file-builder';
import { judgeVerdict, type VerdictFacts } from './judge-verdict';

const MOST_DAYS_LATE = 14;

/** An acceptance is recorded once, so a mistyped date would keep its payments outstanding or close their reversal window. */
function checkSettlementDate(settlesOn: IsoDate, { createdOn, effectiveDate }: AchFile, today: IsoDate): void {
  const latest = addDays(laterOf(effectiveDate, today), MOST_DAYS_LATE);
  if (settlesOn >= createdOn && settlesOn <= latest) return;
  throw againstRule(
    'bad_settlement_date',
    `settlesOn: expected a day from ${createdOn}, when the file was made, to ${latest}.`,
  );
}

/** What takes two people: replacing a file, and recording the bank's word on it. */
@Injectable()
export class FileRequests {
  constructor(
    private readonly files: OutboundFiles,
    private readonly builder: FileBuilder,
    private readonly payments: AchPayments,
    private readonly confirmations: Confirmations,
  ) {}

  /** Asked at the request, and again at its approval. */
  async check(tx: Tx, kind: FileRequestKind, id: string, details: RequestDetails): Promise<Subject> {
    const { file, outbound } = await lockFile(tx, id);
    const { name, status } = outbound;
    const mayBeAtBank = file.sentOn !== null || file.downloadedBy !== null;
    if (status === 'withdrawn' || status === 'sending') throw conflict('wrong_state', `${name} is ${status}.`);
    if (kind === 'rebuild_file') {
      if (mayBeAtBank) {
        throw conflict(
          'file_may_be_at_bank',
          `The bank has ${name}, or may have it, so it is never rebuilt. If the bank states that it will not process it, withdraw it.`,
        );
      }
    } else if (!mayBeAtBank) {
      throw conflict('wrong_state', `${name} has not left, so the bank can have said nothing of it.`);
    }
    if (kind === 'withdraw_file') await this.requireUnsettled(tx, id, name);
    if (details.settlesOn) checkSettlementDate(details.settlesOn, file, tx.today);
    if (kind === 'record_confirmation') await this.entriesToAnswer(tx, id, details);
    return { fileId: id, disbursementId: null, agency: null, subject: name, amountCents: file.creditCents };
  }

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

  private async requireUnsettled(tx: Tx, id: string, name: string): Promise<void> {
    const [settled] = await tx.column<string>(sql`
      SELECT trace_number FROM ach_entries
      WHERE file_id = ${id} AND (status = 'returned' OR status = 'accepted' AND settles_on <= ${tx.today}) LIMIT 1`);
    if (settled)
      throw conflict(
        'file_has_settled',
        `The bank has processed ${name}: trace number ${settled} has settled. Reverse payments singly.`,
      );
  }

  /** A rejected payment goes again too, unless staff have dealt with it or its vendor has had another first payment. */
  private async queueContents(tx: Tx, fileId: string): Promise<void> {
    const entries = await tx.rows<Pick<AchEntry, 'id' | 'kind'>>(
      sql`SELECT id, kind FROM ach_entries WHERE file_id = ${fileId} AND NOT is_replaced`,
    );
    for (const chunk of chunksOf(entries)) {
      const ids = chunk.map(({ id }) => id);
      await tx.execute(sql`
        UPDATE payee_accounts SET prenote_status = 'due', prenote_entry_id = NULL, prenote_passes_on = NULL
        WHERE prenote_entry_id = ANY(${ids}) AND removed_on IS NULL`);
      await tx.execute(sql`
        UPDATE reversals r SET entry_id = NULL, settles_on = NULL, completes_on = NULL,
          status = CASE (SELECT status FROM disbursements WHERE id = r.disbursement_id) WHEN 'reversing' THEN 'approved' ELSE 'cancelled' END
        WHERE entry_id = ANY(${ids}) AND status IN ('in_file', 'sent')`);
      const payments = await tx.rows<{ id: string; status: string; confirmation: string | null }>(sql`
        SELECT d.id, d.status, p.confirmation FROM ach_entries e JOIN disbursements d ON d.id = e.disbursement_id JOIN payees p ON p.id = d.payee_id
        WHERE e.id = ANY(${chunk.filter(({ kind }) => kind === 'payment').map(({ id }) => id)})`);
      const rejected = payments
        .filter(({ status, confirmation }) => status === 'rejected' && confirmation !== 'awaiting')
        .map(({ id }) => id);
      await this.payments.restore(tx, rejected, 'Its file was withdrawn.');
      await this.payments.queueAgain(tx, [
        ...rejected,
        ...payments.filter(({ status }) => status === 'issued').map(({ id }) => id),
      ]);
      await tx.flush();
    }
    await tx.execute(sql`UPDATE ach_entries SET status = 'withdrawn', is_replaced = true WHERE file_id = ${fileId}`);
  }

  /** An earlier verdict is changed only where that is asked for, and while staff have done nothing that rests on it. */
  private async entriesToAnswer(
    tx: Tx,
    fileId: string,
    { status: verdict = 'accepted', traceNumbers, overrule }: RequestDetails,
  ) {
    const which = traceNumbers ? sql`trace_number = ANY(${traceNumbers})` : !overrule && sql`status = 'unconfirmed'`;
    const found = await tx.rows<Pick<AchEntry, 'id' | 'traceNumber'> & Omit<VerdictFacts, 'verdict'>>(sql`
      SELECT id, trace_number, kind, is_replaced,
        CASE WHEN ${verdict === 'accepted'} AND ${AWAITS_RESEND} THEN 'unconfirmed' ELSE status END status,
        (SELECT CASE WHEN ${verdict === 'rejected'} AND ${IS_ONLY_REDEEMED} THEN 'issued' ELSE d.status END
         FROM disbursements d WHERE d.id = e.disbursement_id) payment_status
      FROM ach_entries e WHERE ${allOf([sql`file_id = ${fileId}`, which])} ORDER BY id`);
    const entries = found.filter((entry) => judgeVerdict({ ...entry, verdict }) === 'apply');
    const missing = traceNumbers?.find((trace) => !entries.some((entry) => entry.traceNumber === trace));
    if (missing)
      throw againstRule(
        'unknown_trace_number',
        `traceNumbers: ${missing} is not in this file, already has this answer, or has been acted on.`,
      );
    if (entries.length === 0)
      throw conflict(
        'wrong_state',
        'Every entry of this file already has its answer. To change one, give traceNumbers or overrule.',
      );
    return entries;
  }

  private async recordConfirmation(tx: Tx, fileId: string, details: RequestDetails, reason: string): Promise<void> {
    const { status = 'accepted', settlesOn = null } = details;
    const verdict = status === 'accepted' ? { status, reason: null, settlesOn } : { status, reason, settlesOn: null };
    for (const { items, ...numbers } of inParts(await this.entriesToAnswer(tx, fileId, details))) {
      const verdicts = items.map(({ id }): AchVerdict => ({ entryId: id, ...verdict }));
      if (status === 'rejected')
        await this.payments.undoRedemption(
          tx,
          items.map(({ id }) => id),
        );
      await this.confirmations.confirm(tx, { fileId, verdicts });
      tx.emit(achConfirmationRecorded, fileId, { fileId, ...numbers, verdicts });
      await tx.flush();
    }
  }
}
