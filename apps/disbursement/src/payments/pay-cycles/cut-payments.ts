import { type Cents, sumBy } from '@fisc/money';

export interface CutLimits<Line> {
  mostCents: Cents;
  /** The room that a payment's remittance has, and what a line takes of it. */
  mostLength: number;
  lengthOf: (line: Line) => number;
}

export interface Piece<Line, Share> {
  share: Share;
  amountCents: Cents;
  /** Each with the part of its amount that this payment carries. */
  lines: Line[];
}

interface Amount {
  amountCents: Cents;
}

interface Remainder<Line> {
  line: Line;
  position: number;
  length: number;
  left: Cents;
}

/**
 * Cuts lines into payments within the format's limits. The shares, one for each account, add up to the lines' net.
 * Credit memos are used up first, so what is left after any payment is never negative. Gives undefined where the
 * credit memos need more payments than the net has cents.
 */
export function cutPayments<Line extends Amount, Share extends Amount>(
  lines: Line[],
  shares: readonly Share[],
  limits: CutLimits<Line>,
): Piece<Line, Share>[] | undefined {
  const [only, other] = shares;
  if (only && !other && only.amountCents <= limits.mostCents && sumBy(lines, limits.lengthOf) <= limits.mostLength) {
    return [{ share: only, amountCents: only.amountCents, lines }];
  }
  const stack = lines
    .map((line, position) => ({ line, position, length: limits.lengthOf(line), left: Math.abs(line.amountCents) }))
    .reverse();
  const charges = stack.filter(({ line }) => line.amountCents > 0);
  const credits = stack.filter(({ line }) => line.amountCents < 0);
  const pieces: Piece<Line, Share>[] = [];
  for (const share of shares) {
    for (let due = share.amountCents; due > 0;) {
      const piece = fill(charges, credits, Math.min(due, limits.mostCents), limits.mostLength);
      if (piece.amountCents === 0) return undefined;
      pieces.push({ share, ...piece });
      due -= piece.amountCents;
    }
  }
  return credits.length === 0 ? pieces : undefined;
}

/** Takes one payment off the tops of the stacks. */
function fill<Line extends Amount>(
  charges: Remainder<Line>[],
  credits: Remainder<Line>[],
  mostCents: Cents,
  mostLength: number,
) {
  const taken = new Map<Remainder<Line>, Cents>();
  let [amountCents, length] = [0, 0];
  const take = (stack: Remainder<Line>[], top: Remainder<Line>, cents: Cents) => {
    taken.set(top, (taken.get(top) ?? 0) + Math.sign(top.line.amountCents) * cents);
    top.left -= cents;
    if (top.left === 0) stack.pop();
  };
  const extraLength = (top?: Remainder<Line>) => (top && !taken.has(top) ? top.length : 0);

  for (let charge = charges.at(-1); charge; charge = charges.at(-1)) {
    // A first cent is taken before any credit memo, so that the payment is positive wherever its room ends.
    const credit = amountCents > 0 ? credits.at(-1) : undefined;
    length += extraLength(charge) + extraLength(credit);
    if (length > mostLength || (!credit && amountCents === mostCents)) break;
    const cents = Math.min(charge.left, credit?.left ?? (credits.length > 0 ? 1 : mostCents - amountCents));
    take(charges, charge, cents);
    if (credit) take(credits, credit, cents);
    else amountCents += cents;
  }
  const inOrder = [...taken].sort(([a], [b]) => a.position - b.position);
  return { amountCents, lines: inOrder.map(([{ line }, cents]) => ({ ...line, amountCents: cents })) };
}
