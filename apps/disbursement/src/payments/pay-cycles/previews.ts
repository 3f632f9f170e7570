import { Clock, type IsoDate } from '@fisc/calendar';
import { Database, groupBy, type Session, sql } from '@fisc/database';
import { sumBy } from '@fisc/money';
import { Settings } from '@fisc/settings';
import { Injectable } from '@nestjs/common';
import { describeWaiting, federalGrantWarning } from '../../claims';
import { PayDates } from '../../pay-dates';
import { ENTRY_KINDS, paymentBatchOf, PRENOTE_DESCRIPTION, REVERSAL_DESCRIPTION } from '../ach-files/batches';
import { DUE_PRENOTES, DUE_REVERSALS } from '../ach-files/waiting-entries';
import type { DueLine } from './due-lines';
import type { Preview, PreviewQuery } from './pay-cycles.schemas';
import { type Plan, planCycle } from './planner';

type Batch = Preview['batches'][number];
type Queued = Omit<Batch, 'effectiveDate'> & { payDate: IsoDate | null };

const describe = ({ group, payee, pdt }: Plan, lines: DueLine[]) => ({
  agency: group[0].agency,
  payeeId: payee.id,
  payeeName: payee.name,
  pdt,
  claims: [...groupBy(lines, (line) => line.claimId)].map(([id, [line]]) => ({ id, documentNumber: line.claimNumber })),
});

/** Shows what a cycle would do, from a read-only snapshot. */
@Injectable()
export class Previews {
  constructor(
    private readonly database: Database,
    private readonly dates: PayDates,
    private readonly clock: Clock,
    private readonly settings: Settings,
  ) {}

  preview({ date = this.dates.nextCycleOn(this.clock.now()), limit }: PreviewQuery): Promise<Preview> {
    return this.database.snapshot(async (session) => {
      const preview: Preview = {
        date,
        achCount: 0,
        achCents: 0,
        warrantCount: 0,
        warrantCents: 0,
        waitingCount: 0,
        payments: [],
        waiting: [],
        batches: [],
      };
      const waitingClaims = new Set<string>();
      let queued = await this.alreadyQueued(session, date);
      for await (const plans of planCycle(session, date, this.settings)) {
        for (const plan of plans) {
          this.add(preview, plan, limit);
          if (plan.waitingFor) for (const line of plan.group) waitingClaims.add(line.claimId);
        }
        queued = combine([...queued, ...plans.flatMap(entriesOf)]);
      }
      const batches = queued.map((batch) => ({
        ...batch,
        effectiveDate:
          batch.kind === 'reversal'
            ? this.dates.nextDayEffectiveOn(date)
            : this.dates.creditEffectiveOn(date, batch.payDate),
      }));
      batches.sort(
        (a, b) => ENTRY_KINDS.indexOf(a.kind) - ENTRY_KINDS.indexOf(b.kind) || a.secCode.localeCompare(b.secCode),
      );
      return { ...preview, waitingCount: waitingClaims.size, batches };
    });
  }

  private add(preview: Preview, plan: Plan, limit: number): void {
    for (const { account, amountCents, lines } of plan.payments) {
      const method = account ? 'ach' : 'warrant';
      preview[`${method}Count`] += 1;
      preview[`${method}Cents`] += amountCents;
      if (preview.payments.length >= limit) continue;
      const warning = lines.some((line) => line.isFederalGrant) && federalGrantWarning(preview.date);
      preview.payments.push({ ...describe(plan, lines), method, amountCents, warnings: warning ? [warning] : [] });
    }
    if (!plan.waitingFor || preview.waiting.length >= limit) return;
    const amountCents =
      sumBy(plan.group, (line) => line.amountCents) - sumBy(plan.payments, (payment) => payment.amountCents);
    preview.waiting.push({ ...describe(plan, plan.group), amountCents, ...describeWaiting(plan.waitingFor) });
  }

  private alreadyQueued(session: Session, date: IsoDate): Promise<Queued[]> {
    return session.rows<Queued>(sql`
      SELECT kind, sec_code, description, pay_date, count(*) entry_count, sum(amount_cents) amount_cents FROM (
        SELECT 'prenote' kind, sec_code, ${PRENOTE_DESCRIPTION} description, NULL::date pay_date, 0 amount_cents FROM (${DUE_PRENOTES}) p
        UNION ALL SELECT 'payment', sec_code, description, pay_date, amount_cents
        FROM unsent_payments JOIN disbursements d ON d.id = disbursement_id
        UNION ALL SELECT 'reversal', sec_code, ${REVERSAL_DESCRIPTION}, NULL, amount_cents FROM (${DUE_REVERSALS}) r WHERE last_file_on >= ${date}) queued
      GROUP BY 1, 2, 3, 4`);
  }
}

const entriesOf = ({ group: [line], payee, payments }: Plan): Queued[] =>
  payments.flatMap(({ account, amountCents }) =>
    account
      ? {
          kind: 'payment',
          ...paymentBatchOf(payee.kind, account, line.entryDescription),
          payDate: line.payDate,
          entryCount: 1,
          amountCents,
        }
      : [],
  );

const combine = (all: Queued[]): Queued[] =>
  [
    ...groupBy(all, ({ kind, secCode, description, payDate }) => [kind, secCode, description, payDate].join()).values(),
  ].map((same) => ({
    ...same[0],
    entryCount: sumBy(same, (batch) => batch.entryCount),
    amountCents: sumBy(same, (batch) => batch.amountCents),
  }));
