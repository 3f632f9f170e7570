import type { IsoDate } from '@fisc/calendar';
import { type Session, sql } from '@fisc/database';
import type { Cents } from '@fisc/money';
import { Injectable } from '@nestjs/common';
import type { Warrant } from './warrant';

export type OutstandingWarrant = Pick<Warrant, 'disbursementId' | 'number' | 'payeeName' | 'issuedOn' | 'amountCents'>;

export interface UncoveredItem {
  id: string;
  warrantNumber: string;
  presentedOn: IsoDate;
  /** What the bank took beyond any warrant that the item pays. */
  amountCents: Cents;
  /** Staff decided to pay it, so the money is gone for good. */
  isAccepted: boolean;
  isUndecided: boolean;
}

/** A warrant that was paid after its void never left the books. */
const bookedOn = (date: IsoDate) => sql`
  SELECT w.*, coalesce(l.day <= ${date}, false) AS is_debited
  FROM warrants w LEFT JOIN presented_items i ON i.id = w.cleared_item_id LEFT JOIN bank_lines l ON l.id = i.line_id
  WHERE w.issued_on <= ${date} AND (i.id IS NOT NULL OR w.voided_on IS NULL OR w.voided_on > ${date})`;

/** The warrants' part of a bank reconciliation, at the end of a day. */
@Injectable()
export class WarrantRegister {
  async bookedCents(date: IsoDate, session: Session): Promise<Cents> {
    const total = sql`SELECT coalesce(sum(amount_cents), 0) AS cents FROM (${bookedOn(date)}) w`;
    return (await session.one<{ cents: Cents }>(total)).cents;
  }

  outstanding(date: IsoDate, session: Session): Promise<OutstandingWarrant[]> {
    return session.rows(sql`
      SELECT disbursement_id, number, payee_name, issued_on, amount_cents FROM (${bookedOn(date)}) w WHERE NOT is_debited
      ORDER BY length(serial), serial`);
  }

  /** Money that the bank has paid out and no warrant covers: undecided, not yet credited back, or paid by decision. */
  uncovered(date: IsoDate, session: Session): Promise<UncoveredItem[]> {
    return session.rows(sql`
      SELECT i.id, i.warrant_number, i.presented_on, i.amount_cents - coalesce(w.amount_cents, 0) AS amount_cents,
        e.status IS NOT DISTINCT FROM 'paid' AS is_accepted, e.status IS NOT DISTINCT FROM 'open' AS is_undecided
      FROM presented_items i LEFT JOIN warrants w ON w.cleared_item_id = i.id AND w.issued_on <= ${date}
      LEFT JOIN positive_pay_exceptions e ON e.item_id = i.id JOIN bank_lines l ON l.id = i.line_id
      WHERE l.day <= ${date} AND (i.credited_on IS NULL OR i.credited_on > ${date})
        AND i.amount_cents IS DISTINCT FROM w.amount_cents
      ORDER BY i.id`);
  }
}
