import { type DataOf, warrantsIssued, warrantsVoided } from '@fisc/contracts';
import { insertRows, joinByIndex, rowsOf, sql } from '@fisc/database';
import { OnEvent } from '@fisc/messaging';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { openExceptions, withdrawException } from '../exceptions/exceptions';
import { paidDifferently } from '../exceptions/exceptions.life-cycle';
import { queueWarrants, WRITE_FILES_POLL } from '../files/records';
import { type ExceptionReason, exceptionReasonOf } from '../items/comparison';
import { itemsWithSerials, type PresentedItem, warrantsBySerial } from '../items/presented-item';
import { clearWarrants } from './clearing';
import { VoidAnswers } from './void-answers';
import { lockWarrants, serialOf } from './warrant';

/** Keeps the register of warrants from what disbursement announces. */
@Injectable()
export class WarrantEvents {
  constructor(private readonly answers: VoidAnswers) {}

  @OnEvent(warrantsIssued)
  async register(tx: Tx, { warrants, part, parts }: DataOf<typeof warrantsIssued>): Promise<void> {
    if (warrants.length === 0) return;
    await lockWarrants(tx);
    await joinByIndex(tx);
    const rows = warrants.map((warrant) => ({ ...warrant, serial: serialOf(warrant.number) }));
    const ids = await tx.column<string>(
      sql`${insertRows('warrants', rows)} ON CONFLICT (disbursement_id) DO NOTHING RETURNING disbursement_id`,
    );
    await queueWarrants(tx, 'issue', ids);
    await this.reconsiderEarlyItems(
      tx,
      rows.map((row) => row.serial),
    );
    if (part === parts) tx.wake(WRITE_FILES_POLL);
  }

  @OnEvent(warrantsVoided)
  async void(tx: Tx, { warrants, part, parts }: DataOf<typeof warrantsVoided>): Promise<void> {
    await lockWarrants(tx);
    const voids = rowsOf(warrants, { disbursementId: 'uuid', reason: 'text', voidedOn: 'date', reissue: 'boolean' });
    const ids = warrants.map((warrant) => warrant.disbursementId);
    const [unknown] = await tx.column<string>(sql`
      SELECT id FROM unnest(${ids}::uuid[]) id WHERE NOT EXISTS (SELECT FROM warrants WHERE disbursement_id = id)`);
    if (unknown) throw new Error(`The warrant of disbursement ${unknown} is voided, and its issue never came.`);

    const newlyVoided = await tx.column<string>(sql`
      UPDATE warrants w SET void_reason = v.reason, voided_on = v.voided_on, is_answer_due = true FROM ${voids} v
      WHERE w.disbursement_id = v.disbursement_id AND w.void_reason IS NULL RETURNING w.disbursement_id`);
    await tx.execute(sql`
      UPDATE warrants w SET is_reissue_wanted = true, is_answer_due = true FROM ${voids} v
      WHERE w.disbursement_id = v.disbursement_id AND v.reissue`);
    await queueWarrants(tx, 'void', newlyVoided);
    await this.questionCrossedClearings(tx, newlyVoided);
    if (part !== parts) return;
    await this.answers.answerAllDue(tx);
    tx.wake(WRITE_FILES_POLL);
  }

  /**
   * A warrant that cleared while it was being voided. Disbursement has passed over that clearing, so staff decide,
   * unless it was presented in time and has only expired since.
   */
  private async questionCrossedClearings(tx: Tx, disbursementIds: string[]): Promise<void> {
    const crossed = await tx.rows<PresentedItem & { reason: ExceptionReason | null }>(sql`
      SELECT i.*, CASE WHEN w.void_reason <> 'expired' THEN 'voided' WHEN i.presented_on >= w.expires_on THEN 'stale' END AS reason
      FROM warrants w JOIN presented_items i ON i.id = w.cleared_item_id
      WHERE w.disbursement_id = ANY(${disbursementIds})
        AND NOT EXISTS (SELECT FROM positive_pay_exceptions WHERE item_id = i.id)`);
    const inTime = crossed.filter(({ reason }) => !reason);
    const doubts = crossed.flatMap(({ reason, ...item }) => (reason ? { ...item, reason } : []));
    await clearWarrants(tx, inTime, true);
    await openExceptions(tx, doubts);
  }

  /** A statement can overtake the news of an issue. What then looked like a forgery is compared again. */
  private async reconsiderEarlyItems(tx: Tx, serials: string[]): Promise<void> {
    const early = (await itemsWithSerials(tx, serials)).filter((item) => !item.disbursementId);
    if (early.length === 0) return;
    const warrants = await warrantsBySerial(tx, serials);
    const isPaid = (item: (typeof early)[number]) => item.exceptionStatus === 'paid' && !item.creditLineId;
    for (const item of [...early.filter(isPaid), ...early.filter((each) => !isPaid(each))]) {
      const warrant = warrants.get(item.serial);
      if (!warrant || !item.exceptionId || item.presentedOn < warrant.issuedOn) continue;
      item.disbursementId = warrant.disbursementId;
      await tx.execute(sql`UPDATE presented_items SET disbursement_id = ${item.disbursementId} WHERE id = ${item.id}`);
      const reason = exceptionReasonOf(item, warrant);
      if (isPaid(item) && !warrant.clearedItemId) {
        await clearWarrants(tx, [item], true);
        if (item.amountCents === warrant.amountCents) tx.clearAlert(paidDifferently(item.exceptionId));
        warrant.clearedItemId = item.id;
      } else if (item.exceptionStatus === 'open' && reason) {
        await tx.execute(sql`UPDATE positive_pay_exceptions SET reason = ${reason} WHERE id = ${item.exceptionId}`);
      } else if (item.exceptionStatus === 'open' && !item.bankReason) {
        await withdrawException(tx, item.exceptionId);
        await clearWarrants(tx, [item], false);
        warrant.clearedItemId = item.id;
      }
    }
  }
}
