import { type Actor, requireVisible } from '@fisc/access';
import { allOf, Database, selectPage, type Session, sql, type Sql } from '@fisc/database';
import { notFound } from '@fisc/problems';
import { Injectable } from '@nestjs/common';
import { type ClaimPayment, claimsNumbered, ClaimViews } from '../../claims';
import { agencyFilter } from '../../roles';
import type { DailyQuery, DisbursementDetail, DisbursementQuery } from './disbursements.schemas';

const SELECT_DISBURSEMENTS = sql`
  SELECT d.*, e.*, (SELECT id FROM disbursements WHERE reissue_of = d.id) reissued_as
  FROM disbursements d LEFT JOIN LATERAL (
    SELECT trace_number, sec_code, file_id FROM ach_entries WHERE disbursement_id = d.id AND kind = 'payment' AND NOT is_replaced LIMIT 1) e ON true`;

/** The ids of the payments with this number, with or without its leading zeros, or with this trace number. */
export const paymentsNumbered = (text: string): Sql => sql`ARRAY(
  SELECT id FROM disbursements WHERE number IN (${text}, ${text.padStart(9, '0')})
  UNION SELECT disbursement_id FROM ach_entries WHERE trace_number = ${text} AND disbursement_id IS NOT NULL)`;

export const paymentsOfClaims = (claimIds: Sql): Sql =>
  sql`ARRAY(SELECT disbursement_id FROM disbursement_lines WHERE claim_id = ANY(${claimIds}))`;

const paymentsOfEachClaim = (session: Session, claimIds: readonly string[]) =>
  session.rows<ClaimPayment>(sql`
    SELECT claim.id claim_id, d.* FROM unnest(${claimIds}::uuid[]) claim (id), LATERAL (
      SELECT id, number, method, status, amount_cents FROM disbursements
      WHERE id = ANY(ARRAY(SELECT disbursement_id FROM disbursement_lines WHERE claim_id = claim.id)) ORDER BY id) d`);

@Injectable()
export class DisbursementViews {
  constructor(
    private readonly database: Database,
    claimViews: ClaimViews,
  ) {
    claimViews.showPayments(paymentsOfEachClaim);
  }

  list(actor: Actor, query: DisbursementQuery) {
    const { payeeId, claimId, agency, method, status, returnedCash, q, from, to } = query;
    return selectPage(this.database, query, {
      select: SELECT_DISBURSEMENTS,
      where: [
        agencyFilter('d.agency', actor, agency),
        payeeId && sql`d.payee_id = ${payeeId}`,
        claimId && sql`d.id = ANY(${paymentsOfClaims(sql`${[claimId]}`)})`,
        method && sql`d.method = ${method}`,
        status && sql`d.status = ${status}`,
        returnedCash && sql`d.returned_cash = ${returnedCash}`,
        q && sql`d.id = ANY(${paymentsNumbered(q)} || ${paymentsOfClaims(claimsNumbered(q))})`,
        from && sql`d.issued_on >= ${from}`,
        to && sql`d.issued_on <= ${to}`,
      ],
      id: 'd.id',
    });
  }

  async get(actor: Actor, id: string, session: Session = this.database): Promise<DisbursementDetail> {
    const payment = await session.first<Omit<DisbursementDetail, 'lines'>>(
      sql`${SELECT_DISBURSEMENTS} WHERE d.id = ${id}`,
    );
    if (!payment) throw notFound('disbursement', id);
    requireVisible(actor, 'disbursement', payment);
    const lines = await session.rows<DisbursementDetail['lines'][number]>(sql`
      SELECT claim_id, c.document_number, line_number, l.fund, cl.object, cl.invoice_number, cl.invoice_date, cl.purchase_order, l.amount_cents
      FROM disbursement_lines l LEFT JOIN claim_lines cl USING (claim_id, line_number) LEFT JOIN claims c ON c.id = l.claim_id
      WHERE l.disbursement_id = ${id} ORDER BY l.position`);
    return { ...payment, lines };
  }

  /** By day of issue, with days on which nothing was issued. What was rejected, voided or taken back is left out. */
  async daily(actor: Actor, { from, to, agency }: DailyQuery) {
    const which = allOf([
      sql`issued_on BETWEEN ${from} AND ${to}`,
      sql`status IN ('issued', 'paid', 'reversing')`,
      agencyFilter('agency', actor, agency),
    ]);
    const days = await this.database.rows(sql`
      SELECT day::date date, coalesce(sum(count) FILTER (WHERE method = 'ach'), 0) ach_count, coalesce(sum(cents) FILTER (WHERE method = 'ach'), 0) ach_cents,
        coalesce(sum(count) FILTER (WHERE method = 'warrant'), 0) warrant_count, coalesce(sum(cents) FILTER (WHERE method = 'warrant'), 0) warrant_cents,
        coalesce(sum(cents), 0) total_cents
      FROM generate_series(${from}::date, ${to}::date, '1 day') day
      LEFT JOIN (SELECT issued_on, method, count(*), sum(amount_cents) cents FROM disbursements WHERE ${which} GROUP BY 1, 2) d ON issued_on = day::date
      GROUP BY day ORDER BY day`);
    return { days };
  }
}
