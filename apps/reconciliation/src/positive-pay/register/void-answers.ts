import { Calendars, type IsoDate } from '@fisc/calendar';
import { type DataOf, inParts, voidsDelivered } from '@fisc/contracts';
import { rowsOf, sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { WARRANTS_KEY } from './warrant';

/** Runs of days without a statement, over which the balance moved: a warrant may have been paid on one of them. */
const UNSEEN_ACTIVITY = sql`
  SELECT last_day, day AS next_day FROM (
    SELECT *, lag(day) OVER days AS last_day, lag(closing_cents) OVER days AS last_closing_cents
    FROM warrant_statement_days WINDOW days AS (ORDER BY day)) d
  WHERE last_day < previous_banking_day AND last_closing_cents <> opening_cents`;

/**
 * The item's money is safe: it was credited back, or the bank had our return in time and that day is closed.
 * A return that came too late binds nobody, so then only the credit counts.
 */
const HAS_GONE_BACK = sql`
  i.is_withdrawn OR i.credit_line_id IS NOT NULL OR (
    e.status = 'returned' AND e.decision_delivered_on <= e.returnable_until
    AND EXISTS (SELECT FROM warrant_statement_days WHERE day >= e.decision_delivered_on))`;

/** Tells disbursement which voids hold, so that a warrant is reissued only when its original cannot be paid. */
@Injectable()
export class VoidAnswers {
  constructor(private readonly calendars: Calendars) {}

  /** Call it under `lockWarrants`, after anything that a void may have been waiting for. */
  async answerAllDue(tx: Tx): Promise<void> {
    const deliveryDays = await tx.column<IsoDate>(
      sql`SELECT DISTINCT void_delivered_on FROM warrants WHERE is_answer_due AND void_delivered_on IS NOT NULL`,
    );
    if (deliveryDays.length === 0) return;
    const days = deliveryDays.map((deliveredOn) => ({
      deliveredOn,
      day: this.calendars.banking.onOrAfter(deliveredOn),
    }));
    const answered = await tx.rows<DataOf<typeof voidsDelivered>['voids'][number]>(sql`
      WITH unseen AS MATERIALIZED (${UNSEEN_ACTIVITY})
      UPDATE warrants w SET is_answer_due = false, may_reissue = is_reissue_wanted
      FROM ${rowsOf(days, { deliveredOn: 'date', day: 'date' })} d JOIN warrant_statement_days USING (day)
      WHERE w.is_answer_due AND w.void_delivered_on = d.delivered_on AND w.cleared_item_id IS NULL
        AND NOT EXISTS (SELECT FROM unseen WHERE last_day < d.day AND next_day > w.issued_on)
        AND NOT EXISTS (
          SELECT FROM presented_items i LEFT JOIN positive_pay_exceptions e ON e.item_id = i.id
          WHERE i.disbursement_id = w.disbursement_id AND (${HAS_GONE_BACK}) IS NOT TRUE)
      RETURNING w.disbursement_id, d.delivered_on, w.may_reissue`);
    for (const { items: voids, ...numbers } of inParts(answered)) {
      tx.emit(voidsDelivered, WARRANTS_KEY, { ...numbers, voids });
      await tx.flush();
    }
  }
}
