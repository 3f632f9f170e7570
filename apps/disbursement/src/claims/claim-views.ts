import { type Actor, requireVisible } from '@fisc/access';
import { addDays, Calendars, Clock, laterOf } from '@fisc/calendar';
import { Database, type Page, selectPage, type Session, sql } from '@fisc/database';
import { notFound, Problem } from '@fisc/problems';
import { Injectable } from '@nestjs/common';
import { mapOutcomes, type Outcome } from '../bulk/outcomes';
import { PayDates } from '../pay-cycles/pay-dates';
import { describeWaiting } from '../pay-cycles/waiting';
import { agencyFilter } from '../roles';
import { federalGrantWarning, NO_CASE, PAYEE_ON_HOLD, type Warning } from './claim-warnings';
import { type Claim, claimStates } from './claim.entity';
import type { ClaimQuery, ClaimView } from './claims.schemas';
import { claimsNumbered } from './invoices';

type ClaimRow = Claim &
  Pick<ClaimView, 'payeeName' | 'vendorNumber' | 'lines' | 'disbursements'> & {
    isPayeeOnHold: boolean;
    lacksCase: boolean;
  };

const SELECT_CLAIMS = sql`
  SELECT c.*, p.name payee_name, p.vendor_number, p.held_by IS NOT NULL is_payee_on_hold,
    p.kind = 'child_support' AND c.sealed_child_support IS NULL AND c.pdt LIKE 'D%' lacks_case,
    to_json(ARRAY(
      SELECT json_build_object('lineNumber', line_number, 'fund', fund, 'object', object, 'amountCents', amount_cents,
        'paidCents', paid_cents, 'invoiceNumber', invoice_number, 'invoiceDate', invoice_date, 'purchaseOrder', purchase_order)
      FROM claim_lines WHERE claim_id = c.id ORDER BY line_number)) lines,
    to_json(ARRAY(
      SELECT json_build_object('id', id, 'number', number, 'method', method, 'status', status, 'amountCents', amount_cents)
      FROM disbursements WHERE id = ANY(ARRAY(SELECT disbursement_id FROM disbursement_lines WHERE claim_id = c.id))
      ORDER BY id)) disbursements
  FROM claims c JOIN payees p ON p.id = c.payee_id`;

@Injectable()
export class ClaimViews {
  constructor(
    private readonly database: Database,
    private readonly dates: PayDates,
    private readonly clock: Clock,
    private readonly calendars: Calendars,
  ) {}

  async get(actor: Actor, id: string, session: Session = this.database): Promise<ClaimView> {
    const row = await session.first<ClaimRow>(sql`${SELECT_CLAIMS} WHERE c.id = ${id}`);
    if (!row) throw notFound('claim', id);
    return this.present(requireVisible(actor, 'claim', row));
  }

  /** Puts each claim in the place of its id. */
  async fill(session: Session, outcomes: readonly Outcome<string>[]): Promise<Outcome<ClaimView>[]> {
    const ids = outcomes.flatMap((outcome) => (outcome instanceof Problem ? [] : outcome.body));
    const rows = await session.rows<ClaimRow>(sql`${SELECT_CLAIMS} WHERE c.id = ANY(${ids})`);
    const views = new Map(rows.map((row) => [row.id, this.present(row)]));
    return mapOutcomes(outcomes, (id) => views.get(id) as ClaimView);
  }

  async list(actor: Actor, query: ClaimQuery): Promise<Page<ClaimView>> {
    const { status, agency, payeeId, runId, documentNumber, q, waiting, from, to } = query;
    const { zone } = this.calendars;
    const page = await selectPage<ClaimRow>(this.database, query, {
      select: SELECT_CLAIMS,
      where: [
        agencyFilter('c.agency', actor, agency),
        status && sql`c.status = ${status}`,
        payeeId && sql`c.payee_id = ${payeeId}`,
        runId && sql`c.run_id = ${runId}`,
        documentNumber && sql`c.document_number = ${documentNumber}`,
        q && sql`c.id = ANY(${claimsNumbered(q)})`,
        waiting !== undefined &&
          (waiting ? sql`c.status = 'released' AND c.waiting_for IS NOT NULL` : sql`c.waiting_for IS NULL`),
        from && sql`c.created_at >= ${zone.at(from, '00:00')}`,
        to && sql`c.created_at < ${zone.at(addDays(to, 1), '00:00')}`,
      ],
      id: 'c.id',
    });
    return { ...page, data: page.data.map((row) => this.present(row)) };
  }

  private present(row: ClaimRow): ClaimView {
    return {
      ...row,
      federalGrant: row.isFederalGrant,
      waiting: row.waitingFor && describeWaiting(row.waitingFor),
      warnings: claimStates.allows(row.status, 'withdraw') ? this.warningsOf(row) : [],
    };
  }

  private warningsOf({ isFederalGrant, scheduledOn, isPayeeOnHold, lacksCase }: ClaimRow): Warning[] {
    const warnings = [isPayeeOnHold && PAYEE_ON_HOLD, lacksCase && NO_CASE];
    if (isFederalGrant) {
      const nextCycleOn = this.dates.nextCycleOn(this.clock.now());
      warnings.push(
        federalGrantWarning(this.dates.processedOn(laterOf(nextCycleOn, scheduledOn ?? nextCycleOn))) ?? false,
      );
    }
    return warnings.filter((warning) => warning !== false);
  }
}
