import type { IsoDate } from '@fisc/calendar';
import { Database, type Session, sql } from '@fisc/database';
import { Injectable } from '@nestjs/common';
import { outstandingOn } from '../proof/findings';
import type { Warrant } from './warrant';

export type OutstandingWarrant = Pick<Warrant, 'disbursementId' | 'number' | 'payeeName' | 'issuedOn' | 'amountCents'>;

export interface UnbookedItem {
  id: string;
  warrantNumber: string;
  presentedOn: IsoDate;
  /** What the bank took beyond any warrant that the item pays. */
  amountCents: number;
}

/** The warrants' part of a bank reconciliation, at the end of a day. */
@Injectable()
export class WarrantRegister {
  constructor(private readonly database: Database) {}

  outstanding(date: IsoDate, session: Session = this.database): Promise<OutstandingWarrant[]> {
    return session.rows(sql`
      SELECT disbursement_id, number, payee_name, issued_on, amount_cents FROM (${outstandingOn(date)}) w
      ORDER BY length(serial), serial`);
  }

  /** Money that the bank has paid out and no warrant covers: undecided, not yet credited back, or paid by decision. */
  unbooked(date: IsoDate, session: Session = this.database): Promise<UnbookedItem[]> {
    return session.rows(sql`
      SELECT i.id, i.warrant_number, i.presented_on, i.amount_cents - coalesce(w.amount_cents, 0) AS amount_cents
      FROM presented_items i LEFT JOIN warrants w ON w.cleared_item_id = i.id
      WHERE i.line_id IS NOT NULL AND i.presented_on <= ${date} AND (i.credited_on IS NULL OR i.credited_on > ${date})
        AND i.amount_cents IS DISTINCT FROM w.amount_cents
      ORDER BY i.id`);
  }
}
