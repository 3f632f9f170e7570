import type { Cents } from '@fisc/money';
import type { Direction } from './type-codes';

// Dates are `YYYY-MM-DD`. Times are `HH:MM` on the bank's clock, and `24:00` is the end of the day.

/** When money becomes available. */
export type Funds =
  /** At once, in one day, in two or more days, or not known. */
  | { type: '0' | '1' | '2' | 'Z' }
  | { type: 'S'; immediateCents: Cents; oneDayCents: Cents; laterCents: Cents }
  | { type: 'V'; date?: string; time?: string }
  | { type: 'D'; distributions: { days: number; amountCents: Cents }[] };

/** A balance, or a summary of the day's activity. */
export interface Bai2Balance {
  typeCode: string;
  amountCents?: Cents;
  itemCount?: number;
  funds?: Funds;
}

export interface Bai2Detail {
  line: number;
  typeCode: string;
  /** Null for loans and for information (890). */
  direction: Direction | null;
  /** Never negative. */
  amountCents: Cents;
  funds?: Funds;
  bankReference: string;
  /** The check's number, for codes 395, 474 and 475. */
  customerReference: string;
  text: string;
}

export interface Bai2Account {
  line: number;
  accountNumber: string;
  currency: string;
  balances: Bai2Balance[];
  details: Bai2Detail[];
}

export type GroupStatus = 'update' | 'deletion' | 'correction' | 'test';
export type AsOfModifier = 'interim_previous_day' | 'final_previous_day' | 'interim_same_day' | 'final_same_day';

export interface Bai2Group {
  line: number;
  receiver: string;
  originator: string;
  status: GroupStatus;
  asOfDate: string;
  asOfTime?: string;
  currency: string;
  asOfModifier?: AsOfModifier;
  accounts: Bai2Account[];
}

export interface Bai2File {
  sender: string;
  receiver: string;
  createdOn: string;
  createdAt?: string;
  fileId: string;
  groups: Bai2Group[];
}
