import { type Actor, requireVisible } from '@fisc/access';
import { Calendars, Clock, type IsoDate, laterOf } from '@fisc/calendar';
import { Database, type Session, sql } from '@fisc/database';
import { sumBy } from '@fisc/money';
import { Settings } from '@fisc/settings';
import { Injectable } from '@nestjs/common';
import { describeWaiting, type Warning } from '../claims';
import { availableCash } from '../funds';
import { PayDates } from '../pay-dates';
import { type DueGroup, type DueLine, FraudWatch, type Plan, Planner } from '../payments';
import { PayrollRun } from './payroll-run.entity';
import { requireDraft } from './payroll-runs.life-cycle';
import type { RunPreview } from './payroll-runs.schemas';
import { claimsOf, type RunClaim } from './run-claims';
import { overlapsOf } from './run-overlaps';
import { RunViews } from './run-views';

type Line = RunPreview['lines'][number];

const groupOf = ({ id, agency, payDate }: PayrollRun, claim: RunClaim) =>
  claim.lines.map((line, i): DueLine => ({
    ...line,
    groupKey: claim.documentNumber,
    claimId: id,
    claimNumber: claim.documentNumber,
    agency,
    payeeId: claim.payee.id,
    pdt: claim.pdt,
    entryDescription: claim.entryDescription,
    payDate,
    isFederalGrant: false,
    lineNumber: i + 1,
    invoiceDate: payDate,
    purchaseOrder: null,
  })) as DueGroup;

function linesOf({ documentNumber, kind, payee, lines }: RunClaim, plan: Plan, otherRun?: string): Line[] {
  const { id: payeeId, name: payeeName, vendorNumber, mailCode } = payee;
  const who = { documentNumber, kind, payeeId, payeeName, vendorNumber, mailCode };
  const note = otherRun ? `Also paid in run ${otherRun}.` : null;
  const paid = plan.payments.map(({ account, amountCents }): Line => {
    return { ...who, amountCents, method: account ? 'ach' : 'warrant', note };
  });
  if (!plan.waitingFor) return paid;
  const amountCents = sumBy(lines, (line) => line.amountCents) - sumBy(paid, (line) => line.amountCents);
  return [...paid, { ...who, amountCents, method: null, note: describeWaiting(plan.waitingFor).message }];
}

/** Shows what the cycle would make of a draft, by the cycle's own planner. Other claims' use of a fund is not counted. */
@Injectable()
export class RunPreviews {
  constructor(
    private readonly database: Database,
    private readonly views: RunViews,
    private readonly dates: PayDates,
    private readonly clock: Clock,
    private readonly calendars: Calendars,
    private readonly settings: Settings,
  ) {}

  preview(actor: Actor, id: string): Promise<RunPreview> {
    return this.database.snapshot(async (session) => {
      const run = requireVisible(actor, 'payroll run', await session.get(PayrollRun, id));
      requireDraft(run);
      const sentOn = laterOf(this.dates.cycleFor(run.payDate), this.dates.nextCycleOn(this.clock.now()));
      const settlesOn = this.dates.creditEffectiveOn(sentOn, run.payDate);
      const otherRuns = await this.otherRunsByPayee(session, run);
      const watch = await FraudWatch.load(session, this.settings.disbursement);
      const planner = new Planner(sentOn, await availableCash(session), watch);
      const lines: Line[] = [];
      for await (const claims of claimsOf(session, run)) {
        for (const claim of claims) {
          const plan = planner.plan(groupOf(run, claim), claim.payee);
          lines.push(...linesOf(claim, plan, otherRuns.get(claim.payee.id)));
        }
      }
      const by = (method: Line['method']) => lines.filter((line) => line.method === method);
      const centsBy = (method: Line['method']) => sumBy(by(method), (line) => line.amountCents);
      return {
        run: this.views.present(run),
        sentOn,
        settlesOn,
        achCount: by('ach').length,
        achCents: centsBy('ach'),
        warrantCount: by('warrant').length,
        warrantCents: centsBy('warrant'),
        waitingCount: by(null).length,
        waitingCents: centsBy(null),
        warnings: this.warningsOf(run, settlesOn, otherRuns.size),
        lines,
      };
    });
  }

  private async otherRunsByPayee(session: Session, { id }: PayrollRun): Promise<Map<string, string>> {
    const overlaps = await session.rows<{ payeeId: string; reference: string }>(overlapsOf(sql`${id}`));
    return new Map(overlaps.map(({ payeeId, reference }) => [payeeId, reference]));
  }

  private warningsOf({ payDate }: PayrollRun, settlesOn: IsoDate, paidElsewhere: number): Warning[] {
    const warnings: Warning[] = [];
    if (settlesOn > payDate) {
      const message = `It is too late for ${payDate}. Deposits would settle on ${settlesOn}.`;
      warnings.push({ code: 'late_for_pay_date', message });
    } else if (!this.calendars.banking.isOpen(payDate)) {
      const message = `Banks are closed on ${payDate}. Deposits would settle on ${settlesOn}.`;
      warnings.push({ code: 'pay_date_not_banking_day', message });
    }
    if (paidElsewhere > 0) {
      const message = `Employees who are also in another run of this type and pay date: ${paidElsewhere}.`;
      warnings.push({ code: 'paid_in_another_run', message });
    }
    return warnings;
  }
}
