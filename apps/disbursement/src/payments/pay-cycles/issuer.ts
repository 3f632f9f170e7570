import { addDays } from '@fisc/calendar';
import { chunksOf, newId } from '@fisc/database';
import { sumBy } from '@fisc/money';
import type { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { noteWaiting, type WaitingReason } from '../../claims';
import { alertOnOpenReviews, listPayments, notePayments, type PaymentNews } from '../../payees';
import { paymentBatchOf } from '../ach-files/batches';
import { achPayments } from '../disbursements/ach-payments.life-cycle';
import { PaymentNumbers } from '../disbursements/payment-numbers';
import { lapseReviews, type Listing } from '../reviews/fraud-watch';
import { warrants } from '../warrants/warrants.life-cycle';
import type { CycleBooks, IssuedChunk } from './cycle-books';
import { LINE_COLUMNS, PAYMENT_COLUMNS, UNSENT_COLUMNS } from './issued-columns';
import type { Plan, PlannedPayment } from './planner';

type Issue = PlannedPayment & { id: string; plan: Plan };

/** Carries out one cycle's plans, a chunk at a time. */
export class Issuer {
  readonly totals = { achCount: 0, achCents: 0, warrantCount: 0, warrantCents: 0 };
  readonly waiting = new Map<string, WaitingReason>();
  /** Stored last, so that every chunk is planned against the payees as they were when the cycle began. */
  private readonly news = new Map<string, PaymentNews>();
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
      const postings = await this.storePayments(issues);
      this.storeLines(issues);
      this.book(issues, postings);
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
    for (const chunk of chunksOf(this.news.values())) await notePayments(tx, chunk, { isAccountTried: true });
    await noteWaiting(tx, this.waiting);
    if ((await lapseReviews(tx, this.waitingListings)) > 0 || this.hasListed) await alertOnOpenReviews(tx);
  }

  /** Gives the postings that are still to be made. */
  private async storePayments(issues: readonly Issue[]): Promise<IssuedChunk['postings']> {
    const { tx } = this;
    const numbers = await this.numbers.take(issues.length);
    const expiresOn = addDays(tx.today, this.terms.warrantLifeDays);
    const rows = issues.map(({ id, account, amountCents, plan: { group, payee, pdt } }, i) => ({
      id,
      number: numbers[i] as string,
      method: account ? ('ach' as const) : ('warrant' as const),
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
    const postings: IssuedChunk['postings'] = [];
    const byCopy = { columns: PAYMENT_COLUMNS, postLater: (post: () => void) => postings.push(post) };
    await achPayments.startAll(
      tx,
      'issue',
      rows.filter(({ method }) => method === 'ach'),
      byCopy,
    );
    await warrants.startAll(
      tx,
      'issue',
      rows.filter(({ method }) => method === 'warrant'),
      byCopy,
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
    return postings;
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

  private book(issues: readonly Issue[], postings: IssuedChunk['postings']): void {
    const [ach, warrants] = [issues.filter(({ account }) => account), issues.filter(({ account }) => !account)];
    this.books.owe({
      postings,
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
