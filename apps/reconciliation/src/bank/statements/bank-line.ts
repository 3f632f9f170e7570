import type { IsoDate } from '@fisc/calendar';
import { sql } from '@fisc/database';
import type { StatedLine } from './read-statements';

export const LINE_STATUSES = ['provisional', 'open', 'matched', 'explained', 'withdrawn'] as const;

/** For a query of `bank_lines l` and `bank_accounts a`. */
export const LINE_NAME = sql`'The line of ' || l.day || ' on ' || a.masked_number || coalesce(' (' || nullif(left(l.text, 60), '') || ')', '')`;

export interface BankLine extends StatedLine {
  id: string;
  statementId: string;
  accountId: string;
  day: IsoDate;
  bankFileId: string;
  status: (typeof LINE_STATUSES)[number];
  matchId: string | null;
  isWarrant: boolean;
  isLeftToStaff: boolean;
}
