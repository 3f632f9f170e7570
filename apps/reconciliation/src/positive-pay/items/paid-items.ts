import { Calendars, type IsoDate } from '@fisc/calendar';
import { inParts } from '@fisc/contracts';
import { insertRows, joinByIndex, rowsOf, sql } from '@fisc/database';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { type Doubt, Exceptions } from '../exceptions/exceptions';
import { clearWarrants, unclearWarrants } from '../register/clearing';
import { VoidAnswers } from '../register/void-answers';
import { lockWarrants, serialOf } from '../register/warrant';
import { exceptionReasonOf } from './comparison';
import {
  ItemPool,
  itemsWithSerials,
  likenessOf,
  newItem,
  type PresentedItem,
  warrantsBySerial,
} from './presented-item';

/** The BAI2 types whose customer reference is a check's number. */
const PAID_CODES = ['474', '475'];
const REVERSED_CODE = '395';
export const WARRANT_TYPE_CODES = [...PAID_CODES, REVERSED_CODE];

export interface StatementLine {
  id: string;
  typeCode: string;
  /** With or without its sign. */
  amountCents: number;
  customerReference?: string | null;
  text?: string | null;
}

export interface FinalStatement {
  day: IsoDate;
  openingCents?: number | null;
  closingCents?: number | null;
  lines: readonly StatementLine[];
}

/** Compares the warrants on the bank's statements with the register. */
@Injectable()
export class PaidItems {
  constructor(
    private readonly exceptions: Exceptions,
    private readonly answers: VoidAnswers,
    private readonly calendars: Calendars,
    private readonly settings: Settings,
  ) {}

  /**
   * Takes a day's final statement of the warrants' account, even an empty one. Answers the ids of the lines that
   * positive pay now accounts for. A line that it has had before changes nothing.
   */
  async take(tx: Tx, { day, openingCents = null, closingCents = null, lines }: FinalStatement): Promise<string[]> {
    await lockWarrants(tx);
    await joinByIndex(tx);
    const numbered = lines.filter((line) => line.customerReference?.trim());
    const debits = numbered.filter((line) => PAID_CODES.includes(line.typeCode));
    const credits = numbered.filter((line) => line.typeCode === REVERSED_CODE);
    const taken = debits.map((line) => line.id);
    for (const { items } of inParts(debits)) await this.takeDebits(tx, day, items);
    for (const { items } of inParts(credits)) taken.push(...(await this.takeCredits(tx, day, items)));

    const previousBankingDay = this.calendars.banking.add(day, -1);
    await tx.execute(sql`
      ${insertRows('warrant_statement_days', [{ day, previousBankingDay, openingCents, closingCents }])}
      ON CONFLICT (day) DO UPDATE SET opening_cents = excluded.opening_cents, closing_cents = excluded.closing_cents`);
    await this.answers.answerAllDue(tx);
    return taken;
  }

  private async takeDebits(tx: Tx, day: IsoDate, lines: StatementLine[]): Promise<void> {
    const presented = lines.map((line) => this.itemOf(day, line));
    const serials = presented.map((item) => item.serial);
    const known = await itemsWithSerials(tx, serials);
    const knownLines = new Set(known.map((item) => item.lineId));
    const reportedFirst = new ItemPool(
      known.filter((item) => !item.lineId),
      likenessOf,
    );
    const pairs: { id: string; lineId: string | null }[] = [];
    const fresh: PresentedItem[] = [];
    for (const item of presented.filter(({ lineId }) => !knownLines.has(lineId))) {
      const reported = reportedFirst.take(likenessOf(item));
      if (reported) pairs.push({ id: reported.id, lineId: item.lineId });
      else fresh.push(item);
    }
    await tx.execute(sql`
      UPDATE presented_items i SET line_id = p.line_id
      FROM ${rowsOf(pairs, { id: 'uuid', lineId: 'uuid' })} p WHERE i.id = p.id`);
    if (fresh.length > 0) await this.compare(tx, fresh);
    await tx.flush();
  }

  private async compare(tx: Tx, items: PresentedItem[]): Promise<void> {
    const serials = items.map((item) => item.serial);
    const warrants = await warrantsBySerial(tx, serials);
    const clean: PresentedItem[] = [];
    const doubts: Doubt[] = [];
    for (const item of items) {
      const warrant = warrants.get(item.serial);
      const reason = exceptionReasonOf(item, warrant);
      item.disbursementId = warrant?.disbursementId ?? null;
      if (reason) doubts.push({ ...item, reason });
      else clean.push(item);
      if (warrant && !reason) warrant.clearedItemId = item.id;
    }
    await tx.execute(insertRows('presented_items', items));
    await clearWarrants(tx, clean, false);
    await this.exceptions.open(tx, doubts);
  }

  /** A credit gives an item's money back, whether we asked for that or not. One that fits no item is not taken. */
  private async takeCredits(tx: Tx, day: IsoDate, lines: StatementLine[]): Promise<string[]> {
    const credits = lines.map(({ id, customerReference, amountCents }) => {
      return { creditLineId: id, serial: serialOf(customerReference ?? ''), amountCents: Math.abs(amountCents) };
    });
    const serials = credits.map((credit) => credit.serial);
    const known = await itemsWithSerials(tx, serials);
    const knownLines = new Set(known.flatMap((item) => item.creditLineId ?? []));
    const uncredited = new ItemPool(
      known.filter((item) => !item.creditLineId && item.presentedOn <= day),
      ({ serial, amountCents }) => likenessOf({ serial, amountCents }),
    );
    const credited = credits.flatMap(({ creditLineId, ...credit }) => {
      const item = knownLines.has(creditLineId) ? undefined : uncredited.take(likenessOf(credit));
      return item ? { id: item.id, exceptionId: item.exceptionId, creditLineId } : [];
    });
    await tx.execute(sql`
      UPDATE presented_items i SET credit_line_id = c.credit_line_id, credited_on = ${day}
      FROM ${rowsOf(credited, { id: 'uuid', creditLineId: 'uuid' })} c WHERE i.id = c.id`);
    const exceptionIds = credited.flatMap((item) => item.exceptionId ?? []);
    await this.exceptions.close(tx, exceptionIds, { status: 'returned', by: 'bank', reason: 'The bank returned it.' });
    await unclearWarrants(
      tx,
      credited.map((item) => item.id),
    );
    for (const { creditLineId } of credited) knownLines.add(creditLineId);
    return lines.map((line) => line.id).filter((id) => knownLines.has(id));
  }

  private itemOf(presentedOn: IsoDate, { id, amountCents, customerReference, text }: StatementLine): PresentedItem {
    return newItem({
      lineId: id,
      warrantNumber: (customerReference ?? '').trim(),
      amountCents: Math.abs(amountCents),
      payeeName: this.settings.positivePay.payeePattern.exec(text ?? '')?.[1]?.trim() ?? null,
      presentedOn,
    });
  }
}
