import type { IsoDate } from '@fisc/calendar';
import type { AchVerdict } from '@fisc/contracts';
import { chunksOf, rowsOf, sql } from '@fisc/database';
import type { Cents } from '@fisc/money';
import type { Tx } from '@fisc/write-path';
import { BULK_ROWS } from '../../books';

export interface AchFile {
  id: string;
  name: string;
  sentOn: IsoDate;
  missingParts: number[];
  isWithdrawn: boolean;
  isLate: boolean;
}

export interface AchEntry {
  id: string;
  kind: 'prenote' | 'payment' | 'reversal';
  traceNumber: string;
  amountCents: Cents;
  effectiveDate: IsoDate;
  accountFingerprint: string;
  verdict: AchVerdict['status'] | null;
  settlesOn: IsoDate | null;
}

/** A bank may quote a name with its folder, in capitals, or as it travelled. */
export const plainNameOf = (name: string): string =>
  name
    .toLowerCase()
    .replace(/^.*[/\\]/, '')
    .replace(/\.(pgp|gpg|asc)$/, '');

/** Without a bank file, the verdicts are those that staff recorded. */
export async function saveVerdicts(tx: Tx, verdicts: AchVerdict[], bankFileId: string | null): Promise<void> {
  for (const chunk of chunksOf(verdicts, BULK_ROWS)) {
    await tx.execute(sql`
      UPDATE ach_entries e SET verdict = v.status, reason = v.reason, settles_on = v.settles_on,
        confirmed_at = ${tx.now}, bank_file_id = ${bankFileId}
      FROM ${rowsOf(chunk, { entryId: 'uuid', status: 'text', reason: 'text', settlesOn: 'date' })} v
      WHERE e.id = v.entry_id`);
  }
}
