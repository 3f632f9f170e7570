import { Calendars, type IsoDate } from '@fisc/calendar';
import { newId } from '@fisc/database';
import { sumBy } from '@fisc/money';
import { againstRule, Problem } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import { Answer, type OneTrip, type Tx, type Writing } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { settlementDayOf } from '../../periods';
import { fingerprintOf, referenceReused } from '../../references';
import { counted, type PortalTables, TableCache } from '../../tables';
import { assess } from './assess';
import { newConfirmationNumber } from './confirmation-number';
import { holdOpenDays, holdOpenDaysAs, type OpenDays } from './open-days';
import { isPayment, keyOf, sendAsNew, storeUnlessTaken, type Way } from './payment-store';
import { type Payment, sharesOfLines } from './payment.entity';
import type { NewPayment } from './payments.schemas';
import { alertUnallocated } from './unallocated-alert';

/** 201 or 202 for a new payment, and 200 for one that was posted before. */
export type Entered = Answer<Payment> | Problem;

export const isNew = (outcome: Entered): outcome is Answer<Payment> =>
  outcome instanceof Answer && outcome.status !== 200;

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

/** What payments are judged by. */
interface Basis {
  days: OpenDays;
  tables: PortalTables;
}

function outcomeOf(draft: Payment, first: Payment): Entered {
  if (first.id === draft.id) return new Answer(draft.problems ? 202 : 201, draft);
  return first.fingerprint === draft.fingerprint ? new Answer(200, first) : referenceReused('payment', first);
}

/** `stored` has the payment that holds each reference, where any was taken. */
function* conclude(
  tx: Writing,
  drafts: Iterable<Payment | Problem>,
  stored?: Map<string, Payment>,
): Generator<Entered> {
  const unallocated: Payment[] = [];
  for (const draft of drafts) {
    const outcome = draft instanceof Problem ? draft : outcomeOf(draft, stored?.get(keyOf(draft)) ?? draft);
    if (isNew(outcome) && outcome.body.problems) unallocated.push(outcome.body);
    yield outcome;
  }
  alertUnallocated(tx, unallocated);
}

/** Judges and stores any number of payments. The caller audits them. */
@Injectable()
export class PaymentEntry {
  private lastSeen?: Basis;

  constructor(
    private readonly cache: TableCache,
    private readonly calendars: Calendars,
    private readonly settings: Settings,
  ) {}

  async enter(tx: Tx, given: Iterable<NewPayment | Problem>, way: Way = 'post'): Promise<Entered[]> {
    const drafts = [...this.drafts(given, await this.holdBasis(tx), tx.now)];
    return [...conclude(tx, drafts, await storeUnlessTaken(tx, way, drafts.filter(isPayment)))];
  }

  /**
   * As `enter`, and faster where repeats are rare, since one costs the transaction a second try. Payments are stored
   * as their outcomes are read, so read them all.
   */
  async enterAsNew(tx: Tx, given: Iterable<NewPayment | Problem>): Promise<Iterable<Entered>> {
    if (!tx.isFirstTry) return this.enter(tx, given);
    return conclude(tx, sendAsNew(tx, this.drafts(given, await this.holdBasis(tx), tx.now)));
  }

  /** As `enter`, by the days and tables that it saw last. The trip fails if those have changed, or on a repeat. */
  enterInOneTrip(trip: OneTrip, given: NewPayment[]): Entered[] | undefined {
    if (!this.lastSeen) return undefined;
    holdOpenDaysAs(trip, this.lastSeen.days);
    return [...conclude(trip, sendAsNew(trip, this.drafts(given, this.lastSeen, trip.now)))];
  }

  private async holdBasis(tx: Tx): Promise<Basis> {
    const days = await holdOpenDays(tx);
    return (this.lastSeen = { days, tables: await this.cache.at(tx, days.tablesVersion) });
  }

  private *drafts(given: Iterable<NewPayment | Problem>, basis: Basis, now: Date) {
    for (const item of given) yield item instanceof Problem ? item : this.draft(item, basis, now);
  }

  private draft(given: NewPayment, { days, tables }: Basis, now: Date): Payment | Problem {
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
