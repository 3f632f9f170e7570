import type { IsoDate } from '@fisc/calendar';
import type { EXCEPTION_REASONS } from '@fisc/settings';
import { toAscii } from '@fisc/text';
import type { Warrant } from '../register/warrant';

/** `other` is a reason that only the bank sees, in words that are not known here. */
export type ExceptionReason = (typeof EXCEPTION_REASONS)[number] | 'other';

export interface Presented {
  amountCents: number;
  presentedOn: IsoDate;
  /** Null where the bank does not say. */
  payeeName: string | null;
}

/** The shortest payee field of the known layouts holds 40 characters, some of which can be trailing spaces. */
const CUT_NAME_LENGTH = 35;

const lettersOf = (name: string) =>
  toAscii(name)
    .toUpperCase()
    .replace(/[^A-Z0-9]/g, '');

/** Ignores case, accents, spaces and punctuation, and the end of a name that the bank had no room for. */
export function isSamePayee(issued: string, presented: string): boolean {
  const [ours, theirs] = [lettersOf(issued), lettersOf(presented)];
  return presented.length >= CUT_NAME_LENGTH && theirs !== '' ? ours.startsWith(theirs) : ours === theirs;
}

/** Why a presented item must not simply be paid. Of several reasons, the gravest is given. */
export function exceptionReasonOf(item: Presented, warrant: Warrant | undefined): ExceptionReason | undefined {
  if (!warrant) return 'not_issued';
  if (warrant.clearedItemId) return 'duplicate';
  if (warrant.voidReason && warrant.voidReason !== 'expired') return 'voided';
  // The statement of a warrant's last valid day can come after its expiry.
  if (warrant.mayReissue || item.presentedOn >= warrant.expiresOn) return 'stale';
  if (item.amountCents !== warrant.amountCents) return 'amount_mismatch';
  if (item.payeeName && !isSamePayee(warrant.payeeName, item.payeeName)) return 'payee_mismatch';
  return undefined;
}
