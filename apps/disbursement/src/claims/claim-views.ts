import { type Actor, requireVisible } from '@fisc/access';
import { addDays, Calendars, Clock, laterOf } from '@fisc/calendar';
import { Database, groupBy, type Page, selectPage, type Session, sql } from '@fisc/database';
import { notFound, Problem } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { mapOutcomes, type Outcome } from '../outcomes';
import { PayDates } from '../pay-dates';
import { agencyFilter } from '../roles';
import { federalGrantWarning, NO_CASE, PAYEE_ON_HOLD, type Warning } from './claim-warnings';
import type { Claim } from './claim.entity';
import { claims } from './claims.life-cycle';
import type { ClaimQuery, ClaimView } from './claims.schemas';
import { claimsNumbered } from './invoices';
import { describeWaiting } from './waiting';

type ClaimRow = Claim &
  Pick<ClaimView, 'payeeName' | 'vendorNumber' | 'lines'> & {
    isPayeeOnHold: boolean;
    lacksCase: boolean;
  };

const SELECT_CLAIMS = sql`
  SELECT c.*, p.name payee_name, p.vendor_number, p.held_by IS NOT NULL is_payee_on_hold,
    p.kind = 'child_support' AND c.sealed_child_support IS NULL AND c.pdt LIKE 'D%' lacks_case,
    to_json(ARRAY(
      SELECT json_build_object('lineNumber', line_number, 'fund', fund, 'object', object, 'amountCents', amount_cents,
        'paidCents', paid_cents, 'invoiceNumber', invoice_number, 'invoiceDate', invoice_date, 'purchaseOrder', purchase_order)
      FROM claim_lines WHERE claim_id = c.id ORDER BY line_number)) lines
  FROM claims c JOIN payees p ON p.id = c.payee_id`;

export type ClaimPayment = ClaimView['disbursements'][number] & { claimId: string };
type PaymentFinder = (session: Session, claimIds: readonly string[]) => Promise<ClaimPayment[]>;

@Injectable()
export class ClaimViews {
  private findPayments: PaymentFinder = () => Promise.resolve([]);

  constructor(
    private readonly database: Database,
    private readonly dates: PayDates,
    private readonly clock: Clock,
    private readonly calendars: Calendars,
  ) {}

  /** A claim shows its payments, which an area above keeps. */
  showPayments(find: PaymentFinder): void {
    this.findPayments = find;
  }

  async get(actor: Actor, id: string, tx?: Tx): Promise<ClaimView> {
    const [claim] = await (tx ? this.load(tx, [id]) : this.database.snapshot((session) => this.load(session, [id])));
    if (!claim) throw notFound('claim', id);
    return requireVisible(actor, 'claim', claim);
  }

  /** Puts each claim in the place of its id. */
  async fill(session: Session, outcomes: readonly Outcome<string>[]): Promise<Outcome<ClaimView>[]> {
    const ids = outcomes.flatMap((outcome) => (outcome instanceof Problem ? [] : outcome.body));
    const views = new Map((await this.load(session, ids)).map((view) => [view.id, view]));
    return mapOutcomes(outcomes, (id) => views.get(id) as ClaimView);
  }

  list(actor: Actor, query: ClaimQuery): Promise<Page<ClaimView>> {
    return this.database.snapshot(async (session) => {
      const page = await this.select(session, actor, query);
      return { ...page, data: await this.present(session, page.data) };
    });
  }

  private async load(session: Session, ids: readonly string[]): Promise<ClaimView[]> {
    return this.present(session, await session.rows<ClaimRow>(sql`${SELECT_CLAIMS} WHERE c.id = ANY(${ids})`));
  }

  private select(session: Session, actor: Actor, query: ClaimQuery): Promise<Page<ClaimRow>> {
    const { status, agency, payeeId, runId, documentNumber, q, waiting, from, to } = query;
    const { zone } = this.calendars;
    return selectPage<ClaimRow>(session, query, {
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
  }

  private async present(session: Session, rows: readonly ClaimRow[]): Promise<ClaimView[]> {
    const found = await this.findPayments(
      session,
      rows.map(({ id }) => id),
    );
    const payments = groupBy(found, ({ claimId }) => claimId);
    return rows.map((row) => ({
      ...row,
      disbursements: payments.get(row.id) ?? [],
      federalGrant: row.isFederalGrant,
      waiting: row.waitingFor && describeWaiting(row.waitingFor),
      warnings: claims.allows(row, 'withdraw') ? this.warningsOf(row) : [],
    }));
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
