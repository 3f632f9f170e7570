import { inParts } from '@fisc/contracts';
import { insertRows, rowsOf, sql } from '@fisc/database';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { type Doubt, openExceptions } from '../exceptions/exceptions';
import { lockWarrants } from '../register/warrant';
import { exceptionReasonOf } from './comparison';
import {
  ItemPool,
  itemsWithSerials,
  likenessOf,
  newItem,
  type PresentedItem,
  warrantsBySerial,
} from './presented-item';
import { isExceptionFile, readExceptionFile, reasonMeant } from './read-exception-file';

/** The bank's own list of exceptions. An item that a statement or an earlier list has shown stays one item. */
@Injectable()
export class ExceptionFiles {
  constructor(private readonly settings: Settings) {}

  recognises(bytes: Uint8Array): boolean {
    return isExceptionFile(bytes, this.settings.positivePay);
  }

  async apply(tx: Tx, bytes: Uint8Array): Promise<{ items: number; opened: number }> {
    const reported = readExceptionFile(bytes, this.settings.positivePay).map(newItem);
    await lockWarrants(tx);
    const serials = reported.map((item) => item.serial);
    const warrants = await warrantsBySerial(tx, serials);
    const known = await itemsWithSerials(tx, serials);
    const pool = new ItemPool(
      [...known.filter((item) => item.bankReason), ...known.filter((item) => !item.bankReason)],
      likenessOf,
    );

    const seenBefore: PresentedItem[] = [];
    const fresh: PresentedItem[] = [];
    const doubts: Doubt[] = [];
    for (const report of reported) {
      const banksReason = reasonMeant(report.bankReason ?? '', this.settings.positivePay);
      const item = pool.take(likenessOf(report));
      if (item) {
        seenBefore.push({ ...report, id: item.id });
        if (!item.exceptionId && !item.creditLineId) doubts.push({ ...item, reason: banksReason });
      } else {
        const warrant = warrants.get(report.serial);
        fresh.push({ ...report, disbursementId: warrant?.disbursementId ?? null });
        doubts.push({ ...report, reason: exceptionReasonOf(report, warrant) ?? banksReason });
      }
    }
    await this.save(tx, seenBefore, fresh, doubts);
    return { items: reported.length, opened: doubts.length };
  }

  private async save(tx: Tx, seenBefore: PresentedItem[], fresh: PresentedItem[], doubts: Doubt[]): Promise<void> {
    for (const { items } of inParts(seenBefore)) {
      await tx.execute(sql`
        UPDATE presented_items i SET bank_reason = r.bank_reason, payee_name = coalesce(r.payee_name, i.payee_name)
        FROM ${rowsOf(items, { id: 'uuid', bankReason: 'text', payeeName: 'text' })} r WHERE i.id = r.id`);
    }
    for (const { items } of inParts(fresh)) await tx.execute(insertRows('presented_items', items));
    for (const { items } of inParts(doubts)) {
      await openExceptions(tx, items);
      await tx.flush();
    }
  }
}
