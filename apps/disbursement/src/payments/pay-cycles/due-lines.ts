import type { IsoDate } from '@fisc/calendar';
import { readInGroups, type Session, sql } from '@fisc/database';
import type { Cents } from '@fisc/money';
import { COMBINING_DOCUMENTS, COMBINING_FUNDS, type Pdt } from '../../claims';

/** What is unpaid of a line of a released claim. */
export interface DueLine {
  groupKey: string;
  claimId: string;
  claimNumber: string;
  agency: string;
  payeeId: string;
  pdt: Pdt;
  entryDescription: string | null;
  payDate: IsoDate | null;
  isFederalGrant: boolean;
  lineNumber: number;
  fund: string;
  amountCents: Cents;
  invoiceNumber: string;
  invoiceDate: IsoDate | null;
  purchaseOrder: string | null;
}

/** Lines that make one payment, unless it must be split. */
export type DueGroup = [DueLine, ...DueLine[]];

/**
 * The groups that are due, oldest claim first, which is the order in which they get a fund's cash. A child support
 * claim stands alone whatever its PDT, because an entry carries one case.
 */
export const dueGroups = (session: Session, date: IsoDate): AsyncGenerator<DueGroup[]> =>
  readInGroups<DueLine>(
    session,
    sql`
      SELECT c.first_id || l.fund_key AS group_key, c.id claim_id, c.document_number claim_number, c.agency, c.payee_id, c.pdt,
        c.entry_description, c.pay_date, c.is_federal_grant, l.line_number, l.fund, l.amount_cents - l.paid_cents amount_cents,
        l.invoice_number, l.invoice_date, l.purchase_order
      FROM (
        SELECT id, document_number, agency, payee_id, pdt, entry_description, pay_date, is_federal_grant,
          first_value(id) OVER (
            PARTITION BY CASE WHEN pdt <> ALL(${COMBINING_DOCUMENTS}) OR sealed_child_support IS NOT NULL THEN id END,
              payee_id, agency, pdt, entry_description, run_id
            ORDER BY id) first_id
        FROM claims WHERE status = 'released' AND (scheduled_on IS NULL OR scheduled_on <= ${date})
        ORDER BY first_id) c,
        LATERAL (
          SELECT *, CASE WHEN c.pdt = ANY(${COMBINING_FUNDS}) THEN '' ELSE fund END fund_key
          FROM claim_lines WHERE claim_id = c.id AND paid_cents <> amount_cents OFFSET 0) l
      ORDER BY c.first_id, l.fund_key, c.id, l.line_number`,
    (line) => line.groupKey,
  );
