import { apportion, type Cents, formatDollars, sumBy } from '@fisc/money';
import { againstRule } from '@fisc/problems';
import type { Share } from '../../tables';
import { leftOf, type LineShare, type PaymentLine, sharesOfLines } from '../payments/payment.entity';

export interface RefundLine {
  chargeId: string;
  amountCents: Cents;
}

export interface TakenBack {
  /** The payment's lines afterwards. */
  lines: PaymentLine[];
  shares: Share[];
}

const inProportion = (amount: Cents, shares: Share[], weights: Cents[]): Share[] => {
  const amounts = apportion(amount, weights);
  return shares.map(({ block }, i) => ({ block, amountCents: amounts[i] ?? 0 }));
};

/** Takes an amount from shares in proportion to what is left of each, and notes it on them. */
function take(amount: Cents, shares: LineShare[]): Share[] {
  const taken = inProportion(amount, shares, shares.map(leftOf));
  shares.forEach((share, i) => (share.takenCents = (share.takenCents ?? 0) + (taken[i]?.amountCents ?? 0)));
  return taken;
}

/** Reverses the payment's own shares of the lines that the refund names, and never more than is left. */
export function refund(paid: PaymentLine[], wanted: RefundLine[]): TakenBack {
  const lines = structuredClone(paid);
  const shares = wanted.flatMap(({ chargeId, amountCents }, i) => {
    const own = sharesOfLines(lines.filter((line) => line.chargeId === chargeId));
    if (own.length === 0) {
      const known = [...new Set(lines.map((line) => line.chargeId))].join(', ');
      throw againstRule('charge_not_paid', `lines[${i}].chargeId: the payment has ${known}, and not ${chargeId}.`);
    }
    const left = sumBy(own, leftOf);
    if (amountCents > left) {
      throw againstRule(
        'refund_exceeds_payment',
        `lines[${i}].amountCents: ${formatDollars(amountCents)} is more than the ${formatDollars(left)} that is left of charge ${chargeId}.`,
      );
    }
    return take(amountCents, own);
  });
  return { lines, shares };
}

/** Is shared over all lines. The money is gone even where too little is left, and that excess follows the original shares. */
export function chargeBack(paid: PaymentLine[], amount: Cents): TakenBack & { excessCents: Cents } {
  const lines = structuredClone(paid);
  const all = sharesOfLines(lines);
  const excessCents = Math.max(0, amount - sumBy(all, leftOf));
  const original = all.map((share) => share.amountCents);
  const shares = [...take(amount - excessCents, all), ...inProportion(excessCents, all, original)];
  return { lines, shares, excessCents };
}
