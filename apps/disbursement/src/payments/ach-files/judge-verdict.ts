import type { AchVerdict } from '@fisc/contracts';
import type { DisbursementStatus } from '../../payment-words';
import type { AchEntry } from './ach-file.entity';

export interface VerdictFacts extends Pick<AchEntry, 'kind' | 'status' | 'isReplaced'> {
  verdict: AchVerdict['status'];
  paymentStatus: DisbursementStatus | null;
}

/** The bank can change its mind on a payment until money has moved or staff have acted. After that a person must look. */
export function judgeVerdict({
  kind,
  status,
  isReplaced,
  verdict,
  paymentStatus,
}: VerdictFacts): 'apply' | 'ignore' | 'conflict' {
  if (status === 'withdrawn') return verdict === 'accepted' ? 'conflict' : 'ignore';
  // A return shows that the entry was processed, whatever the format check said.
  if (status === verdict || status === 'returned') return 'ignore';
  if (status === 'unconfirmed') return 'apply';
  if (kind === 'prenote') return verdict === 'rejected' ? 'apply' : 'ignore';
  if (kind === 'reversal') return verdict === 'rejected' && paymentStatus === 'reversing' ? 'apply' : 'conflict';
  const isUntouched = !isReplaced && paymentStatus === (verdict === 'accepted' ? 'rejected' : 'issued');
  return isUntouched ? 'apply' : 'conflict';
}
