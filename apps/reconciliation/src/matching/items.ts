import type { IsoDate } from '@fisc/calendar';
import { sql } from '@fisc/database';
import type { Cents } from '@fisc/money';
import type { StatedLine } from '../statements/read-statements';

export const LINE_STATUSES = ['provisional', 'open', 'matched', 'explained', 'withdrawn'] as const;
export const ITEM_KINDS = ['transfer', 'ach_file', 'ach_return'] as const;

/** For a query of `bank_lines l` and `bank_accounts a`. */
export const LINE_NAME = sql`'The line of ' || l.day || ' on ' || a.masked_number || coalesce(' (' || nullif(left(l.text, 60), '') || ')', '')`;

export interface BankLine extends StatedLine {
  id: string;
  accountId: string;
  day: IsoDate;
  status: (typeof LINE_STATUSES)[number];
  matchId: string | null;
  isWarrant: boolean;
}

/** Money that a statement should show. */
export interface NewItem {
  kind: (typeof ITEM_KINDS)[number];
  subjectId: string;
  description: string;
  reference: string;
  /** Its sign is its effect on the balance. */
  amountCents: Cents;
  /** When it entered the state's books. */
  bookedOn: IsoDate;
  expectedOn: IsoDate;
  firstDay: IsoDate;
}

export interface ExpectedItem extends NewItem {
  id: string;
  /** Null until the bank has sent a statement of the account. */
  accountId: string | null;
  lastDay: IsoDate;
  matchId: string | null;
}
