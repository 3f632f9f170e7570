import type { Cents } from '@fisc/money';

export interface TransferTerms {
  minimumCents: Cents;
  transferFeeCents: Cents;
}

export type Close = { kind: 'carried' } | { kind: 'transferred'; feeCents: Cents; bankAmountCents: Cents };

/** The processor moves money only once the net reaches the minimum, in either direction. */
export function closeStream(net: Cents, { minimumCents, transferFeeCents }: TransferTerms): Close {
  if (Math.abs(net) < minimumCents) return { kind: 'carried' };
  return { kind: 'transferred', feeCents: transferFeeCents, bankAmountCents: net - transferFeeCents };
}
