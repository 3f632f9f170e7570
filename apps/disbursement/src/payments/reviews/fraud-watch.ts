import { createHash } from 'node:crypto';
import { type Session, sql } from '@fisc/database';
import type { Cents } from '@fisc/money';
import type { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { type PayeeWithAccounts, type Review, type ReviewReason, reviews } from '../../payees';
import type { DueGroup } from '../pay-cycles/due-lines';

type Terms = Pick<Settings['disbursement'], 'reviewMultiple' | 'reviewWaitCents'>;
type Undecided = Pick<Review, 'paymentKey' | 'status' | 'reasons' | 'claimIds'>;

export interface Listing {
  paymentKey: string;
  payeeId: string;
  reasons: ReviewReason[];
  claimIds: string[];
  amountCents: Cents;
  isWaiting: boolean;
}

/** Says which ACH payments of one cycle go on the fraud review list. */
export class FraudWatch {
  private readonly cleared = new Set<string | null>();
  private readonly reasonsByClaim = new Map<string, ReviewReason[]>();

  constructor(
    private readonly terms: Terms,
    /** Routing numbers with fingerprints, of the accounts whose own review is open. */
    private readonly sharedAccounts: ReadonlySet<string>,
    unpaid: readonly Undecided[],
  ) {
    for (const { paymentKey, status, reasons, claimIds } of unpaid) {
      if (status === 'cleared') this.cleared.add(paymentKey);
      else for (const id of claimIds) this.reasonsByClaim.set(id, reasons);
    }
  }

  static async load(session: Session, terms: Terms): Promise<FraudWatch> {
    const shared = await session.column<string>(sql`
      SELECT DISTINCT a.routing_number || a.fingerprint FROM reviews r JOIN payee_accounts a USING (payee_id)
      WHERE r.status = 'open' AND r.payment_key IS NULL AND a.removed_on IS NULL`);
    const unpaid = await session.rows<Undecided>(sql`
      SELECT payment_key, status, reasons, claim_ids FROM reviews
      WHERE payment_key IS NOT NULL AND disbursement_id IS NULL AND status <> 'lapsed'`);
    return new FraudWatch(terms, new Set(shared), unpaid);
  }

  /** A claim that once waited stays listed, so a small payment in between cannot make it look usual. */
  listing(group: DueGroup, amountCents: Cents, payee: PayeeWithAccounts): Listing | undefined {
    const isLarge = amountCents >= this.terms.reviewWaitCents;
    const reasons = new Set(isLarge ? group.flatMap((line) => this.reasonsByClaim.get(line.claimId) ?? []) : []);
    if (
      isLarge &&
      payee.accounts.some((account) => this.sharedAccounts.has(account.routingNumber + account.fingerprint))
    ) {
      reasons.add('shared_account');
    }
    if (payee.isAccountChanged) reasons.add('changed_account');
    const largest = payee.largestPaymentCents;
    if (largest > 0 && amountCents > largest * this.terms.reviewMultiple) reasons.add('unusual_amount');
    if (reasons.size === 0) return undefined;

    // A review clears these lines into these accounts, and nothing else.
    const content = [
      payee.accounts.map(({ id }) => id),
      group.map((line) => [line.claimId, line.lineNumber, line.amountCents]),
    ];
    const paymentKey = createHash('sha256').update(JSON.stringify(content)).digest('base64url');
    const claimIds = [...new Set(group.map((line) => line.claimId))];
    return {
      paymentKey,
      payeeId: payee.id,
      reasons: [...reasons],
      claimIds,
      amountCents,
      isWaiting: isLarge && !this.cleared.has(paymentKey),
    };
  }
}

/** Ends the reviews that nothing waits for, and answers how many there were. */
export async function lapseReviews(tx: Tx, stillWaiting: readonly Listing[]): Promise<number> {
  const where = sql`
    payment_key IS NOT NULL AND disbursement_id IS NULL
    AND payment_key <> ALL(${stillWaiting.map((listing) => listing.paymentKey)})
    AND (claim_ids && ${stillWaiting.flatMap((listing) => listing.claimIds)}::text[]
      OR NOT EXISTS (SELECT FROM claims WHERE id = ANY(r.claim_ids::uuid[]) AND status IN ('released', 'held')))`;
  return (await reviews.moveAll(tx, 'lapse', { where })).length;
}
