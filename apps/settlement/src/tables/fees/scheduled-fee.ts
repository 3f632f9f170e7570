import { type Cents, HUNDRED_PERCENT, parsePercent, toCents } from '@fisc/money';

export interface FeeTerms {
  /** Under 100. */
  ratePercent: string;
  perTransactionCents: Cents;
  eocFeeCents: Cents;
}

/** The smallest fee that is at least rate × (amount + fee) + the cost of a transaction + the EOC fee. */
export function scheduledFee(amount: Cents, { ratePercent, perTransactionCents, eocFeeCents }: FeeTerms): Cents {
  const rate = parsePercent(ratePercent);
  const cost = rate * BigInt(amount) + HUNDRED_PERCENT * BigInt(perTransactionCents + eocFeeCents);
  const kept = HUNDRED_PERCENT - rate;
  return toCents((cost + kept - 1n) / kept);
}
