import type { IsoDate } from '@fisc/calendar';
import { MOST_CENTS } from '@fisc/http';
import { formatDollars } from '@fisc/money';
import { againstRule, type Problem } from '@fisc/problems';
import { type PayeeWithAccounts, takesAch } from '../payees';
import type { NewClaim } from './claims.schemas';
import { asWarrant, isAch, type Pdt } from './pdt';

/** A refusal that has a number on the exception slip. */
export const exception = (exceptionCode: string, code: string, detail: string): Problem =>
  againstRule(code, `${detail} (Exception ${exceptionCode}.)`, { exceptionCode });

export function checkTotal({ totalCents, lines }: Pick<NewClaim, 'totalCents' | 'lines'>): void {
  const total = lines.reduce((sum, line) => sum + BigInt(line.amountCents), 0n);
  if (total !== BigInt(totalCents)) {
    const detail = `totalCents: the lines add up to ${formatDollars(total)}, not to ${formatDollars(totalCents)}.`;
    throw exception('30', 'lines_do_not_add_up', detail);
  }
  if (lines.reduce((sum, line) => sum + Math.abs(line.amountCents), 0) > MOST_CENTS) {
    throw againstRule(
      'claim_too_large',
      `lines: without their signs they add up to more than ${formatDollars(MOST_CENTS)}.`,
    );
  }
}

/** An employee is paid by warrant until the account is active. */
export function defaultPdt(payee: PayeeWithAccounts, today: IsoDate): Pdt {
  const hasAccount = payee.kind === 'employee' ? takesAch(payee, today) : payee.achStatus !== 'none';
  return hasAccount ? 'D' : 'R';
}

export function checkPdt(pdt: Pdt, payee: Pick<PayeeWithAccounts, 'name' | 'achStatus' | 'confirmation'>): void {
  if (!isAch(pdt)) return;
  const advice = `Enter the claim with pdt ${asWarrant(pdt)} to pay by warrant.`;
  if (payee.achStatus !== 'approved') {
    throw againstRule('payee_not_approved', `pdt: ${pdt} is ACH, and ${payee.name} has no approved account. ${advice}`);
  }
  if (payee.confirmation === 'awaiting') {
    throw againstRule(
      'awaiting_confirmation',
      `pdt: ${payee.name} has not yet confirmed its first ACH payment. ${advice}`,
    );
  }
}
