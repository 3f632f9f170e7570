import { Calendars, type IsoDate } from '@fisc/calendar';
import { inParts } from '@fisc/contracts';
import { insertRows, newId, sql } from '@fisc/database';
import { DailyJob } from '@fisc/jobs';
import { formatDollars } from '@fisc/money';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { queueDecisions } from '../files/records';
import type { ExceptionReason } from '../items/comparison';
import { unclearWarrants } from '../register/clearing';
import { lockWarrants } from '../register/warrant';
import { deadlineOf } from './deadline';

const NAMED_IN_ALERT = 5;
const subjectType = 'positive_pay_exception';

export const paidDifferently = (subjectId: string) => ({ code: 'warrant_paid_differently', subjectType, subjectId });

export interface Doubt {
  /** The presented item's. */
  id: string;
  presentedOn: IsoDate;
  reason: ExceptionReason;
}

export interface Decision {
  status: 'paid' | 'returned';
  by: string;
  reason?: string;
}

/** The life of an exception: opened, then paid or returned. Callers hold `lockWarrants`. */
@Injectable()
export class Exceptions {
  constructor(
    private readonly calendars: Calendars,
    private readonly settings: Settings,
  ) {}

  async open(tx: Tx, doubts: readonly Doubt[]): Promise<void> {
    if (doubts.length === 0) return;
    const days = [...new Set(doubts.map((doubt) => doubt.presentedOn))];
    const { deadline } = this.settings.positivePay;
    const deadlines = new Map(days.map((day) => [day, deadlineOf(day, tx.now, deadline, this.calendars)]));
    const rows = doubts.map(({ id, presentedOn, reason }) => {
      return { id: newId(), itemId: id, reason, createdAt: tx.now, ...deadlines.get(presentedOn) };
    });
    await tx.execute(insertRows('positive_pay_exceptions', rows));
    for (const { id, reason } of rows) tx.audit({ action: 'open', subjectType, subjectId: id, after: { reason } });
    await this.refreshAlerts(
      tx,
      [...deadlines.values()].map((each) => each.decideBy),
    );
  }

  /** Ends those of them that are open. It does not tell the bank. */
  async close(tx: Tx, ids: readonly string[], { status, by, reason }: Decision): Promise<void> {
    const postingDueOn = this.calendars.banking.add(tx.today, this.settings.positivePay.postingDays);
    const closed = await tx.rows<{ id: string; itemId: string; decideBy: Date }>(sql`
      UPDATE positive_pay_exceptions SET status = ${status}, decided_by = ${by}, decided_at = ${tx.now},
        decision_reason = ${reason ?? null}, posting_due_on = ${postingDueOn}
      WHERE id = ANY(${ids}) AND status = 'open' RETURNING id, item_id, decide_by`);
    const action = status === 'paid' ? 'pay' : 'return';
    for (const { id } of closed) {
      tx.audit({ action, subjectType, subjectId: id, before: { status: 'open' }, after: { status }, reason });
    }
    const itemIds = closed.map((exception) => exception.itemId);
    if (status === 'returned') await unclearWarrants(tx, itemIds);
    await this.refreshAlerts(
      tx,
      closed.map((exception) => exception.decideBy),
    );
  }

  /** For a return that the bank did not carry out. The caller closes it again. */
  async reopen(tx: Tx, id: string): Promise<void> {
    await tx.execute(sql`UPDATE positive_pay_exceptions SET status = 'open' WHERE id = ${id}`);
    tx.audit({
      action: 'reopen',
      subjectType,
      subjectId: id,
      before: { status: 'returned' },
      after: { status: 'open' },
    });
  }

  /** Takes away an open exception that was never one. The audit log keeps it. */
  async withdraw(tx: Tx, id: string): Promise<void> {
    const deadlines = await tx.column<Date>(
      sql`DELETE FROM positive_pay_exceptions WHERE id = ${id} RETURNING decide_by`,
    );
    tx.audit({ action: 'withdraw', subjectType, subjectId: id, reason: "The news of the warrant's issue came late." });
    await this.refreshAlerts(tx, deadlines);
  }

  @DailyJob('return-undecided-exceptions', { at: ({ positivePay }) => positivePay.deadline, on: 'banking' })
  async returnUndecided(tx: Tx): Promise<void> {
    await lockWarrants(tx);
    const overdue = await tx.column<string>(
      sql`SELECT id FROM positive_pay_exceptions WHERE status = 'open' AND decide_by <= ${tx.now} ORDER BY id`,
    );
    if (overdue.length === 0) return;
    for (const { items: ids } of inParts(overdue)) {
      await this.close(tx, ids, { status: 'returned', by: tx.actor.name, reason: 'Nobody decided by the deadline.' });
      await queueDecisions(tx, ids);
      await tx.flush();
    }
    tx.alert({
      code: 'positive_pay_defaulted',
      subjectType: 'day',
      subjectId: tx.today,
      severity: 'notice',
      message: `Positive-pay exceptions that nobody decided, and that were returned at the deadline: ${overdue.length}.`,
    });
  }

  /** One alert stands for all that is open for a deadline, however many there are. */
  private async refreshAlerts(tx: Tx, deadlines: Date[]): Promise<void> {
    const { zone } = this.calendars;
    for (const time of new Set(deadlines.map((deadline) => deadline.getTime()))) {
      const deadline = new Date(time);
      const alert = { code: 'positive_pay_exception', subjectType: 'day', subjectId: zone.dateOf(deadline) };
      const open = await tx.rows<{ warrantNumber: string; amountCents: number; reason: string }>(sql`
        SELECT warrant_number, amount_cents, reason
        FROM (SELECT * FROM positive_pay_exceptions WHERE status = 'open' AND decide_by = ${deadline} LIMIT ${NAMED_IN_ALERT + 1}) e
        JOIN presented_items i ON i.id = e.item_id ORDER BY e.id`);
      const named = open.map((each) => `${each.warrantNumber} for ${formatDollars(each.amountCents)} (${each.reason})`);
      const list = named.fill('and more', NAMED_IN_ALERT).join(', ');
      const due = `${zone.timeOf(deadline).slice(0, 5)} on ${alert.subjectId}`;
      if (open.length === 0) tx.clearAlert(alert);
      else tx.alert({ ...alert, severity: 'critical', message: `Pay or return these warrants by ${due}: ${list}.` });
    }
  }
}
