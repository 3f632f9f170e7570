import type { IsoDate } from '@fisc/calendar';
import { sql } from '@fisc/database';
import type { AchEntry } from '../ach-files/ach-file';
import type { AchReturn, ReturnCause } from './ach-return.entity';

/** An entry as it stands for a return. */
export interface SentEntry extends AchEntry {
  disbursementId: string | null;
  fileName: string;
  sentOn: IsoDate;
  /** The bank rejected it, or its file was withdrawn. */
  isVoid: boolean;
  /** The code under which it has already come back. */
  returnCode: string | null;
}

export const SENT_ENTRIES = sql`
  SELECT e.*, f.name AS file_name, f.sent_on, f.is_withdrawn OR e.verdict IS NOT DISTINCT FROM 'rejected' AS is_void,
    (SELECT code FROM ach_returns WHERE entry_id = e.id AND kind = 'return' AND status = 'matched') AS return_code
  FROM ach_entries e JOIN ach_files f ON f.id = e.file_id`;

type Returned = Pick<AchReturn, 'kind' | 'code' | 'originalTraceNumber' | 'amountCents' | 'accountFingerprint'>;
type Entry = Pick<SentEntry, 'traceNumber' | 'amountCents' | 'accountFingerprint' | 'isVoid' | 'returnCode'>;

export type Finding<E> = { status: 'matched' | 'repeated'; entry: E } | { status: 'unmatched'; cause: ReturnCause };

const unmatched = (cause: ReturnCause) => ({ status: 'unmatched', cause }) as const;

/** By original trace number, amount and account. A notification of change has no amount. */
export function matchReturn<E extends Entry>(returned: Returned, entries: E[]): Finding<E> {
  if (returned.kind === 'other') return unmatched('not_a_return');
  const fitting = entries.filter(
    ({ traceNumber, amountCents, accountFingerprint }) =>
      traceNumber === returned.originalTraceNumber &&
      accountFingerprint === returned.accountFingerprint &&
      (returned.kind === 'correction' || amountCents === returned.amountCents),
  );
  const [entry, another] = fitting.filter(({ isVoid }) => !isVoid);
  if (!entry) return unmatched(fitting.length > 0 ? 'entry_not_sent' : 'no_entry');
  if (another) return unmatched('several_entries');
  if (returned.kind === 'correction' || !entry.returnCode) return { status: 'matched', entry };
  return entry.returnCode === returned.code ? { status: 'repeated', entry } : unmatched('already_returned');
}
