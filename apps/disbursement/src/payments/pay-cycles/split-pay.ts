import type { Cents } from '@fisc/money';

/** Fixed amounts come first, each capped at what is left; then the rest. An account that gets nothing is left out. */
export function splitPay<Account extends { fixedCents: Cents | null }>(
  netCents: Cents,
  accounts: readonly Account[],
): { account: Account; amountCents: Cents }[] {
  let left = netCents;
  return accounts.flatMap((account) => {
    const amountCents = Math.min(account.fixedCents ?? left, left);
    left -= amountCents;
    return amountCents > 0 ? { account, amountCents } : [];
  });
}
