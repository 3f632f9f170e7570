import { Calendars, type IsoDate } from '@fisc/calendar';
import { formatDollars, negate, sumBy } from '@fisc/money';
import { againstRule } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import {
  distribute,
  holdOpenDays,
  isBroken,
  type Item,
  leftOf,
  Payment,
  type PaymentLine,
  type PaymentView,
  PaymentViews,
  portalPayments,
  sharesOfLines,
  unknownCharge,
} from '../../payments';
import { counted, type PortalTables, sharesOf, TableCache } from '../../tables';
import { lockTotals } from '../closes/day-totals';
import { TransferMaker } from '../transfers/transfer-maker';
import type { NewAllocation } from './allocations.schemas';

const hasAmount = ({ amountCents }: Item) => amountCents > 0;

const whatIsLeft = (lines: PaymentLine[]): Item[] =>
  lines.map((line) => ({ ...line, amountCents: sumBy(line.shares, leftOf) })).filter(hasAmount);

/** What was refunded or charged back from suspense stays there, so that the block ends at zero. */
const whatWasTaken = (lines: PaymentLine[]): PaymentLine[] =>
  lines
    .map((line) => {
      const shares = line.shares.map(({ block, takenCents = 0 }) => ({ block, amountCents: takenCents, takenCents }));
      return { ...line, shares, amountCents: sumBy(shares, (share) => share.amountCents) };
    })
    .filter(hasAmount);

/** Staff vouch for the amounts, so only the charge and its distribution are needed, on the first date that has both. */
function place(tables: PortalTables, division: string, item: Item, i: number, [paidOn, today]: [IsoDate, IsoDate]) {
  const on = (date: IsoDate) => {
    const charge = tables.charge(division, item.chargeId, date);
    return charge ? distribute(tables, charge, item, date, i) : unknownCharge(division, item.chargeId, date, i);
  };
  const then = on(paidOn);
  const line = isBroken(then) ? on(today) : then;
  if (isBroken(line))
    throw againstRule(line.code, `${line.field}: ${line.message} Mend the tables, or give other lines.`);
  return line;
}

@Injectable()
export class AllocationsService {
  constructor(
    private readonly cache: TableCache,
    private readonly transfers: TransferMaker,
    private readonly views: PaymentViews,
    private readonly calendars: Calendars,
  ) {}

  async allocate(tx: Tx, id: string, given: NewAllocation): Promise<PaymentView> {
    await lockTotals(tx);
    const payment = await tx.lock(Payment, id);
    await portalPayments.check(tx, payment, 'allocate');
    const days = await holdOpenDays(tx);
    const tables = await this.cache.at(tx, days.tablesVersion);
    const lines = this.linesAfter(tx, payment, given, tables);
    const shares = sharesOfLines(lines);

    const isOpen = days.isOpen(payment.settlementDay);
    if (!isOpen) {
      const undone = sharesOf(payment).map(({ block, amountCents }) => ({ block, amountCents: negate(amountCents) }));
      const moves = sharesOf(counted([...undone, ...shares]));
      if (moves.length > 0) await this.transfers.adjust(tx, payment, moves);
    }
    const agency = payment.agency ?? tables.division(given.division ?? payment.division)?.agency;
    const usedDefault = lines.some((line) => line.usedDefault);
    const set = { lines, agency, usedDefault, ...(isOpen && counted(shares)) };
    await portalPayments.move(tx, payment, 'allocate', { set, reason: given.reason });
    return this.views.of(payment);
  }

  private linesAfter(tx: Tx, payment: Payment, given: NewAllocation, tables: PortalTables): PaymentLine[] {
    const left = whatIsLeft(payment.lines);
    const { division = payment.division, lines = left } = given;
    const totalOf = (items: Item[]) => sumBy(items, (item) => item.amountCents);
    if (totalOf(lines) !== totalOf(left)) {
      const amounts = `${formatDollars(totalOf(lines))}, and ${formatDollars(totalOf(left))} is to be allocated`;
      throw againstRule('allocation_total', `lines: they add up to ${amounts}.`);
    }
    const dates: [IsoDate, IsoDate] = [this.calendars.zone.dateOf(payment.paidAt), tx.today];
    return [...lines.map((item, i) => place(tables, division, item, i, dates)), ...whatWasTaken(payment.lines)];
  }
}
