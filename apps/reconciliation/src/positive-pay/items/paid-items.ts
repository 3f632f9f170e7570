import { Calendars, type IsoDate } from '@fisc/calendar';
import { inParts } from '@fisc/contracts';
import { groupBy, insertRows, joinByIndex, rowsOf, sql } from '@fisc/database';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { bankLines, PAID_CODES, REVERSED_CODE } from '../../bank';
import { type Doubt, endUnpaid, openExceptions } from '../exceptions/exceptions';
import { clearWarrants, unclearWarrants } from '../register/clearing';
import { VoidAnswers } from '../register/void-answers';
import { lockWarrants, serialOf } from '../register/warrant';
import { exceptionReasonOf } from './comparison';
import {
  ItemPool,
  itemsWithSerials,
  likenessOf,
  moneyOf,
  newItem,
  type PresentedItem,
  warrantsBySerial,
} from './presented-item';
import { withdrawCredits, withdrawDebits } from './withdrawn-lines';

export interface StatementLine {
  id: string;
  typeCode: string;
  /** With or without its sign. */
  amountCents: number;
  customerReference?: string | null;
  text?: string | null;
}

export interface FinalStatement {
  accountId: string;
  day: IsoDate;
  lines: readonly StatementLine[];
}

/** Compares the warrants on the bank's statements with the register. */
@Injectable()
export class PaidItems {
  constructor(
    private readonly answers: VoidAnswers,
    private readonly calendars: Calendars,
    private readonly settings: Settings,
  ) {}

  /**
   * Takes a day's final statement of the warrants' account, even an empty one. Answers the ids of the lines that
   * positive pay now accounts for. A line that it has had before changes nothing.
   */
  async take(tx: Tx, { accountId, day, lines }: FinalStatement): Promise<string[]> {
    await lockWarrants(tx);
    await joinByIndex(tx);
    const numbered = lines.filter((line) => line.customerReference?.trim());
    const debits = numbered.filter((line) => PAID_CODES.includes(line.typeCode));
    const credits = numbered.filter((line) => line.typeCode === REVERSED_CODE);
    const taken = debits.map((line) => line.id);
    for (const { items } of inParts(debits)) await this.takeDebits(tx, day, items);
    await this.takeWaitingCredits(tx, accountId);
    for (const { items } of inParts(credits)) taken.push(...(await this.takeCredits(tx, day, items)));
    return taken;
  }

  /** Notes how a day's statement now stands, once its lines are taken. Voids wait for that. */
  async noteDay(tx: Tx, accountId: string, day: IsoDate): Promise<void> {
    await lockWarrants(tx);
    await tx.execute(sql`DELETE FROM warrant_statement_days WHERE day = ${day}`);
    await tx.execute(sql`
      INSERT INTO warrant_statement_days (day, previous_banking_day, opening_cents, closing_cents)
      SELECT day, ${this.calendars.banking.add(day, -1)}, opening_cents, closing_cents
      FROM final_balances WHERE account_id = ${accountId} AND day = ${day}`);
    await this.answers.answerAllDue(tx);
  }

  /** Undoes what followed from these lines, which the bank has taken off its statement. */
  async withdraw(tx: Tx, lineIds: string[]): Promise<void> {
    if (lineIds.length === 0) return;
    await lockWarrants(tx);
    const exceptionIds = await withdrawDebits(tx, lineIds);
    await endUnpaid(tx, 'drop', exceptionIds, 'The bank took it off its statement.');
    for (const { items } of inParts(await withdrawCredits(tx, lineIds))) {
      if (items.length > 0) await this.compare(tx, items);
    }
  }

  private async takeDebits(tx: Tx, day: IsoDate, lines: StatementLine[]): Promise<void> {
    const presented = lines.map((line) => this.itemOf(day, line));
    const serials = presented.map((item) => item.serial);
    const known = await itemsWithSerials(tx, serials);
    const knownLines = new Set(known.map((item) => item.lineId));
    const undebited = known.filter((item) => !item.lineId);
    const reportedFirst = new ItemPool(undebited, likenessOf);
    // A bank may hold an item that it has reported, and post it only on the day of the decision.
    const heldBack = new ItemPool(
      undebited.filter((item) => item.presentedOn < day && item.exceptionStatus !== 'returned' && !item.creditLineId),
      moneyOf,
    );
    const pairs: { id: string; lineId: string | null }[] = [];
    const isPaired = ({ lineId }: PresentedItem, reported?: PresentedItem) =>
      reported !== undefined && pairs.push({ id: reported.id, lineId }) > 0;
    const fresh = presented
      .filter((item) => !knownLines.has(item.lineId) && !isPaired(item, reportedFirst.take(likenessOf(item))))
      .filter((item) => !isPaired(item, heldBack.take(moneyOf(item))));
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
    const expiredSince: PresentedItem[] = [];
    const doubts: Doubt[] = [];
    for (const item of items) {
      const warrant = warrants.get(item.serial);
      const reason = exceptionReasonOf(item, warrant);
      item.disbursementId = warrant?.disbursementId ?? null;
      if (reason) doubts.push({ ...item, reason });
      else (warrant?.voidReason ? expiredSince : clean).push(item);
      if (warrant && !reason) warrant.clearedItemId = item.id;
    }
    await tx.execute(insertRows('presented_items', items));
    await clearWarrants(tx, clean, false);
    await clearWarrants(tx, expiredSince, true);
    await openExceptions(tx, doubts);
  }

  /** A credit stays an open line while the statement with its debit has not come. */
  private async takeWaitingCredits(tx: Tx, accountId: string): Promise<void> {
    const waiting = await tx.rows<StatementLine & { day: IsoDate }>(sql`
      SELECT id, day, type_code, amount_cents, customer_reference FROM bank_lines
      WHERE status = 'open' AND account_id = ${accountId} AND type_code = ${REVERSED_CODE} AND btrim(customer_reference) <> ''
      ORDER BY day, id`);
    for (const [day, lines] of groupBy(waiting, (line) => line.day)) {
      await bankLines.moveAll(tx, 'takeCredit', { keys: await this.takeCredits(tx, day, lines) });
    }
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
      moneyOf,
    );
    const credited = credits.flatMap(({ creditLineId, ...credit }) => {
      const item = knownLines.has(creditLineId) ? undefined : uncredited.take(moneyOf(credit));
      return item ? { id: item.id, exceptionId: item.exceptionId, creditLineId } : [];
    });
    await tx.execute(sql`
      UPDATE presented_items i SET credit_line_id = c.credit_line_id, credited_on = ${day}
      FROM ${rowsOf(credited, { id: 'uuid', creditLineId: 'uuid' })} c WHERE i.id = c.id`);
    const exceptionIds = credited.flatMap((item) => item.exceptionId ?? []);
    await endUnpaid(tx, 'drop', exceptionIds, 'The bank returned it.');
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
