import { formatDollars } from '@fisc/money';
import type { AchEntry, AchFile } from '../ach-files/ach-file';
import type { StatedVerdict } from './read-confirmation';

export type Judgement = { kind: 'new' | 'repeated' } | { kind: 'disputed'; cause: string };

type Entry = Pick<AchEntry, 'amountCents' | 'effectiveDate' | 'verdict' | 'settlesOn'>;

const disputed = (cause: string): Judgement => ({ kind: 'disputed', cause });

/**
 * The first verdict stands. A bank rejects the second copy of a file that it has paid, and acting on that rejection
 * would pay everyone twice.
 */
export function judgeVerdict(
  { status, settlementDate, amountCents, traceNumber }: Omit<StatedVerdict, 'row'>,
  entry: Entry,
  file: Pick<AchFile, 'sentOn' | 'isWithdrawn'>,
): Judgement {
  if (file.isWithdrawn) {
    return status === 'rejected' ? { kind: 'repeated' } : disputed('is accepted, but its file was withdrawn');
  }
  if (traceNumber && amountCents !== undefined && Math.abs(amountCents) !== entry.amountCents) {
    return disputed(
      `is ${status} for ${formatDollars(amountCents)}, but was sent for ${formatDollars(entry.amountCents)}`,
    );
  }
  const settlesOn = status === 'accepted' ? settlementDate : undefined;
  if (settlesOn && settlesOn < file.sentOn) return disputed(`settles on ${settlesOn}, before it was sent`);
  if (!entry.verdict) return { kind: 'new' };
  if (entry.verdict !== status) return disputed(`is ${status}, but was ${entry.verdict} before`);
  const known = entry.settlesOn ?? entry.effectiveDate;
  if (settlesOn && settlesOn !== known) return disputed(`settles on ${settlesOn}, but was accepted for ${known}`);
  return { kind: 'repeated' };
}
