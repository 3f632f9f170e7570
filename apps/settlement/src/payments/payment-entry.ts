import { Calendars, type IsoDate } from '@fisc/calendar';
import { newId } from '@fisc/database';
import { sumBy } from '@fisc/money';
import { againstRule, Problem } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import { Answer, type Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { counted } from '../coding/block';
import { holdOpenDays, type OpenDays } from '../days/open-days';
import { settlementDayOf } from '../days/settlement-day';
import { fingerprintOf, referenceReused } from '../references';
import type { PortalTables } from '../tables/portal-tables';
import { TableCache } from '../tables/table-cache';
import { alertUnallocated } from '../unallocated/unallocated-alert';
import { assess } from './assess';
import { newConfirmationNumber } from './confirmation-number';
import { keyOf, sendAsNew, storeUnlessTaken } from './payment-store';
import { type Payment, sharesOfLines } from './payment.entity';
import type { NewPayment } from './payments.schemas';

/** 201 or 202 for a new payment, and 200 for one that was posted before. */
export type Entered = Answer<Payment> | Problem;

export const isNew = (outcome: Entered): outcome is Answer<Payment> =>
  outcome instanceof Answer && outcome.status !== 200;

const isPayment = (draft: Payment | Problem): draft is Payment => !(draft instanceof Problem);
const accepted = (payment: Payment) => new Answer(payment.problems ? 202 : 201, payment);

const contentOf = ({ method, paidAt, lines, payer }: NewPayment) => [
  method,
  paidAt.getTime(),
  lines.map(({ chargeId, quantity, amountCents, itemKey }) => [chargeId, quantity, amountCents, itemKey]),
  payer?.name,
  payer?.email,
  payer?.phone,
  payer?.address,
];

const purged = (through: IsoDate) =>
  againstRule(
    'year_purged',
    `paidAt: payments up to ${through} have been purged, so this one cannot be told from a repeat. Check the date.`,
  );

/** Judges and stores any number of payments. The caller audits them. */
@Injectable()
export class PaymentEntry {
  constructor(
    private readonly cache: TableCache,
    private readonly calendars: Calendars,
    private readonly settings: Settings,
  ) {}

  /** `expectsNew` is faster where repeats are rare, since one costs the transaction a second try. */
  async enter(tx: Tx, given: Iterable<NewPayment | Problem>, { expectsNew = false } = {}): Promise<Entered[]> {
    const days = await holdOpenDays(tx);
    const tables = await this.cache.at(tx, days.tablesVersion);
    const made = this.drafts(given, tables, days, tx.now);
    const assumesNew = expectsNew && tx.isFirstTry;
    const drafts = assumesNew ? sendAsNew(tx, made) : [...made];
    const stored = assumesNew ? undefined : await storeUnlessTaken(tx, drafts.filter(isPayment));
    const outcomes = drafts.map((draft): Entered => {
      if (draft instanceof Problem) return draft;
      const first = stored?.get(keyOf(draft)) ?? draft;
      if (first.id === draft.id) return accepted(draft);
      return first.fingerprint === draft.fingerprint ? new Answer(200, first) : referenceReused('payment', first);
    });
    alertUnallocated(
      tx,
      outcomes.filter(isNew).flatMap(({ status, body }) => (status === 202 ? body : [])),
    );
    return outcomes;
  }

  private *drafts(given: Iterable<NewPayment | Problem>, tables: PortalTables, days: OpenDays, now: Date) {
    for (const item of given) yield item instanceof Problem ? item : this.draft(item, tables, days, now);
  }

  private draft(given: NewPayment, tables: PortalTables, days: OpenDays, now: Date): Payment | Problem {
    const { reference, division, method, paidAt, payer = null } = given;
    const { zone } = this.calendars;
    const ownDay = settlementDayOf(paidAt, zone, this.settings.settlement.dayEndsAt);
    const { purgedThrough } = tables.rows;
    if (purgedThrough && ownDay <= purgedThrough) return purged(purgedThrough);
    const { lines, problems } = assess(tables, given, zone.dateOf(paidAt));
    const { blocks, shareCents } = counted(sharesOfLines(lines));
    const itemKeys = lines.map((line) => line.itemKey).filter((key) => key !== undefined);
    return {
      id: newId(),
      reference,
      division,
      agency: tables.division(division)?.agency ?? null,
      fingerprint: fingerprintOf(contentOf(given)),
      confirmationNumber: newConfirmationNumber(),
      status: problems.length > 0 ? 'unallocated' : 'allocated',
      method,
      stream: method === 'echeck' ? 'echeck' : 'card',
      paidAt,
      postedAt: now,
      settlementDay: days.join(ownDay),
      totalCents: sumBy(lines, (line) => line.amountCents),
      refundedCents: 0,
      chargedBackCents: 0,
      lines,
      blocks,
      shareCents,
      usedDefault: lines.some((line) => line.usedDefault),
      problems: problems.length > 0 ? problems : null,
      payer,
      itemKeys: itemKeys.length > 0 ? itemKeys : null,
    };
  }
}
