import { type IsoDate, laterOf } from '@fisc/calendar';
import { sql, type Sql } from '@fisc/database';
import type { Payee } from '../payee.entity';
import type { Account } from './account';

type Prenote = Pick<Account, 'prenoteStatus' | 'prenotePassesOn'>;
export type Standing = Pick<Payee, 'kind' | 'achStatus' | 'waitEndsOn'> & { accounts: readonly Prenote[] };

export interface Obstacle {
  code: 'prenote_unsent' | 'prenote_failed' | 'not_yet_approvable';
  message: string;
}

export const hasFailed = ({ prenoteStatus }: Prenote): boolean => ['rejected', 'returned'].includes(prenoteStatus);
const isUnsent = ({ prenoteStatus }: Prenote) => ['due', 'in_file'].includes(prenoteStatus);

/**
 * The first day on which the wait is over and every prenote has passed. `unsentPassesOn` stands in for a prenote
 * that has yet to go out.
 */
export function readyOn({ waitEndsOn, accounts }: Standing, unsentPassesOn?: IsoDate): IsoDate | null {
  if (!waitEndsOn) return null;
  const passesOn = (account: Prenote) =>
    isUnsent(account) || hasFailed(account) ? unsentPassesOn : account.prenotePassesOn;
  return accounts.reduce((latest, account) => laterOf(latest, passesOn(account) ?? latest), waitEndsOn);
}

/** Why a payee's accounts cannot be used yet. */
export function prenoteObstacle(payee: Standing, today: IsoDate): Obstacle | undefined {
  const failed = payee.accounts.find(hasFailed);
  if (failed) {
    const message = `The prenote was ${failed.prenoteStatus}. Correct the account, or send a new prenote.`;
    return { code: 'prenote_failed', message };
  }
  const ready = readyOn(payee);
  if (ready && today < ready) return { code: 'not_yet_approvable', message: `The waiting period runs until ${ready}.` };
  if (payee.accounts.some(isUnsent))
    return { code: 'prenote_unsent', message: 'The prenote has not reached the bank yet.' };
  return undefined;
}

/** An employee's account can be approved at any time, and then waits to become active. */
export const approvalObstacle = (payee: Standing, today: IsoDate): Obstacle | undefined =>
  payee.kind === 'employee' ? undefined : prenoteObstacle(payee, today);

export const takesAch = (payee: Standing, today: IsoDate): boolean =>
  payee.achStatus === 'approved' && !prenoteObstacle(payee, today);

/** `approvalObstacle` as a condition on `payees p`. */
export const isApprovable = (today: IsoDate): Sql => sql`
  p.ach_status = 'hold' AND (p.kind = 'employee' OR p.wait_ends_on <= ${today} AND NOT EXISTS (
    SELECT FROM payee_accounts a WHERE a.payee_id = p.id AND a.removed_on IS NULL
      AND a.prenote_status <> 'waived' AND (a.prenote_status <> 'sent' OR a.prenote_passes_on > ${today})))`;
