import { addDays } from '@fisc/calendar';
import { chunksOf, newId, rowsOf, sql } from '@fisc/database';
import { type Cents, sumBy } from '@fisc/money';
import type { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { paymentBatchOf } from '../ach-files/batches';
import { PaymentNumbers } from '../disbursements/payment-numbers';
import type { Listing } from '../reviews/fraud-watch';
import { lapseReviews, listPayments } from '../reviews/listed-payments';
import { alertOnOpenReviews } from '../reviews/shared-accounts';
import { announceWarrants } from '../warrants/warrant-events';
import type { CycleBooks } from './cycle-books';
import { LINE_COLUMNS, PAYMENT_COLUMNS, UNSENT_COLUMNS } from './issued-columns';
import type { Plan, PlannedPayment } from './planner';
import type { WaitingReason } from './waiting';

type Issue = PlannedPayment & { id: string; plan: Plan };

interface PayeeNews {
  id: string;
  largestCents: Cents;
  /** Its first ACH payment of this cycle. */
  achId: string | null;
}

/** Carries out one cycle's plans, a chunk at a time. */
export class Issuer {
  readonly totals = { achCount: 0, achCents: 0, warrantCount: 0, warrantCents: 0 };
  readonly waiting = new Map<string, WaitingReason>();
  /** Stored last, so that every chunk is planned against the payees as they were when the cycle began. */
  private readonly news = new Map<string, PayeeNews>();
  private readonly waitingListings: Listing[] = [];
  private readonly numbers: PaymentNumbers;
  private hasListed = false;

  constructor(
    private readonly tx: Tx,
    private readonly cycleId: string,
    private readonly books: CycleBooks,
    private readonly terms: Settings['disbursement'],
  ) {
    this.numbers = new PaymentNumbers(tx, terms.firstPaymentNumber);
  }

  async issue(plans: readonly Plan[]): Promise<void> {
    const issues = plans.flatMap((plan) =>
      plan.payments.map(({ account, amountCents, lines }) => ({ id: newId(), account, amountCents, lines, plan })),
    );
    if (issues.length > 0) {
      await this.storePayments(issues);
      this.storeLines(issues);
      this.book(issues);
    }
    for (const issue of issues) this.notePayee(issue);
    for (const { group, waitingFor } of plans) {
      if (waitingFor) for (const { claimId } of group) this.waiting.set(claimId, waitingFor);
    }
    await this.list(plans, issues);
    await this.tx.flush();
  }

  async finish(): Promise<void> {
    const { tx } = this;
    await this.books.bookRest();
    for (const chunk of chunksOf(this.news.values())) {
      await tx.execute(sql`
        UPDATE payees p SET largest_payment_cents = greatest(largest_payment_cents, n.largest_cents),
          is_account_changed = is_account_changed AND n.ach_id IS NULL,
          first_payment_id = CASE confirmation WHEN 'new' THEN n.ach_id ELSE first_payment_id END,
          confirmation = CASE WHEN confirmation = 'new' AND n.ach_id IS NOT NULL THEN 'awaiting' ELSE confirmation END
        FROM ${rowsOf(chunk, { id: 'uuid', largestCents: 'bigint', achId: 'uuid' })} n WHERE p.id = n.id`);
    }
    for (const chunk of chunksOf(this.waiting)) {
      const rows = rowsOf(
        chunk.map(([id, reason]) => ({ id, reason })),
        { id: 'uuid', reason: 'text' },
      );
      await tx.execute(
        sql`UPDATE claims c SET waiting_for = w.reason FROM ${rows} w WHERE c.id = w.id AND c.waiting_for IS DISTINCT FROM w.reason`,
      );
    }
    if ((await lapseReviews(tx, this.waitingListings)) > 0 || this.hasListed) await alertOnOpenReviews(tx);
  }

  private async storePayments(issues: readonly Issue[]): Promise<void> {
    const { tx } = this;
    const numbers = await this.numbers.take(issues.length);
    const expiresOn = addDays(tx.today, this.terms.warrantLifeDays);
    const rows = issues.map(({ id, account, amountCents, plan: { group, payee, pdt } }, i) => ({
      id,
      number: numbers[i] as string,
      method: account ? 'ach' : 'warrant',
      status: 'issued',
      agency: group[0].agency,
      payeeId: payee.id,
      payeeName: payee.name,
      accountId: account?.id ?? null,
      pdt,
      amountCents,
      cycleId: this.cycleId,
      issuedOn: tx.today,
      expiresOn: account ? null : expiresOn,
      reissueOf: null,
    }));
    tx.sendRows('disbursements', rows, PAYMENT_COLUMNS);
    announceWarrants(
      tx,
      rows.filter((row) => row.method === 'warrant'),
    );
    const unsent = issues.flatMap(
      ({
        id,
        account,
        plan: {
          group: [line],
          payee,
        },
      }) =>
        account
          ? { disbursementId: id, ...paymentBatchOf(payee.kind, account, line.entryDescription), payDate: line.payDate }
          : [],
    );
    tx.sendRows('unsent_payments', unsent, UNSENT_COLUMNS);
  }

  private storeLines(issues: readonly Issue[]): void {
    const rows = issues.flatMap(({ id, lines }) =>
      lines.map(({ claimId, lineNumber, fund, amountCents }, i) => ({
        disbursementId: id,
        position: i + 1,
        claimId,
        lineNumber,
        fund,
        amountCents,
      })),
    );
    for (const chunk of chunksOf(rows, 5000)) this.tx.sendRows('disbursement_lines', chunk, LINE_COLUMNS);
  }

  private book(issues: readonly Issue[]): void {
    const [ach, warrants] = [issues.filter(({ account }) => account), issues.filter(({ account }) => !account)];
    this.books.owe({
      achIds: ach.map(({ id }) => id),
      warrantIds: warrants.map(({ id }) => id),
      claimIds: [...new Set(issues.flatMap(({ lines }) => lines.map(({ claimId }) => claimId)))],
    });
    this.totals.achCount += ach.length;
    this.totals.achCents += sumBy(ach, ({ amountCents }) => amountCents);
    this.totals.warrantCount += warrants.length;
    this.totals.warrantCents += sumBy(warrants, ({ amountCents }) => amountCents);
  }

  private notePayee({ id, account, amountCents, plan: { payee } }: Issue): void {
    const isFirst = account !== null && (payee.confirmation === 'new' || payee.isAccountChanged);
    if (!isFirst && amountCents <= payee.largestPaymentCents) return;
    const known = this.news.get(payee.id);
    const achId = known?.achId ?? (account ? id : null);
    this.news.set(payee.id, { id: payee.id, largestCents: Math.max(amountCents, known?.largestCents ?? 0), achId });
  }

  private async list(plans: readonly Plan[], issues: readonly Issue[]): Promise<void> {
    const firstIds = new Map(issues.toReversed().map(({ plan, id }) => [plan, id]));
    const listed = plans.flatMap((plan) =>
      plan.listing ? { ...plan.listing, disbursementId: firstIds.get(plan) ?? null } : [],
    );
    await listPayments(this.tx, listed);
    this.waitingListings.push(...listed.filter((listing) => listing.isWaiting));
    this.hasListed ||= listed.length > 0;
  }
}
