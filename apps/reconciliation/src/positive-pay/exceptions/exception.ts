import type { IsoDate } from '@fisc/calendar';
import { tableOf } from '@fisc/life-cycle';
import type { ExceptionReason } from '../items/comparison';

export const EXCEPTION_STATUSES = ['open', 'paid', 'returned'] as const;

/** A presented item that must not simply be paid. */
export interface Exception {
  id: string;
  itemId: string;
  reason: ExceptionReason;
  status: (typeof EXCEPTION_STATUSES)[number];
  createdAt: Date;
  decideBy: Date;
  returnableUntil: IsoDate;
  decidedBy: string | null;
  decidedAt: Date | null;
  decisionReason: string | null;
  postingDueOn: IsoDate | null;
}

export const EXCEPTION_TABLE = tableOf<Exception>('positive_pay_exceptions');
