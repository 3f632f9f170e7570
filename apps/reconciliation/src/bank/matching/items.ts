import type { IsoDate } from '@fisc/calendar';
import type { Cents } from '@fisc/money';

export const ITEM_KINDS = ['transfer', 'ach_file', 'ach_return'] as const;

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
  lastDay: IsoDate;
  matchId: string | null;
}

/** As `Accounts.expectedItems` gives it. */
export interface PlacedItem extends ExpectedItem {
  /** Null until the bank has sent a statement of the account. */
  accountId: string | null;
}
