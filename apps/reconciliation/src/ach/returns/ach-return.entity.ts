import type { IsoDate } from '@fisc/calendar';
import { CentsColumn, DateColumn, IdColumn, IntegerColumn, TextColumn, UuidColumn } from '@fisc/database';
import type { Cents } from '@fisc/money';
import { Entity } from 'typeorm';

export const RETURN_KINDS = ['return', 'correction', 'other'] as const;
export const RETURN_STATUSES = ['unmatched', 'matched', 'repeated', 'dismissed'] as const;
export const RETURN_CAUSES = [
  'no_entry',
  'several_entries',
  'entry_not_sent',
  'already_returned',
  'not_a_return',
] as const;
type ReturnStatus = (typeof RETURN_STATUSES)[number];
export type ReturnCause = (typeof RETURN_CAUSES)[number];

/** What a payee's bank sent back about one entry: a return, a notification of change, or something for staff to read. */
@Entity('ach_returns')
export class AchReturn {
  @IdColumn() id!: string;
  @UuidColumn() bankFileId!: string;
  @IntegerColumn() line!: number;
  @TextColumn() identity!: string;
  @TextColumn() kind!: (typeof RETURN_KINDS)[number];
  @TextColumn() code!: string;
  @TextColumn() meaning!: string;
  @TextColumn() originalTraceNumber!: string | null;
  @CentsColumn() amountCents!: Cents;
  @TextColumn() payeeName!: string;
  @TextColumn() maskedAccount!: string;
  @TextColumn() accountFingerprint!: string;
  /** Sealed. */
  @TextColumn() correctedData!: string | null;
  @DateColumn() receivedOn!: IsoDate;
  @TextColumn() status!: ReturnStatus;
  @TextColumn() cause!: ReturnCause | null;
  @UuidColumn() entryId!: string | null;
  @TextColumn() decidedBy!: string | null;
  @TextColumn() reason!: string | null;
}
