import type { IsoDate } from '@fisc/calendar';
import { BooleanColumn, DateColumn, IdColumn, sql, TextColumn, TimeColumn, UuidColumn } from '@fisc/database';
import { Entity } from 'typeorm';

export const REVERSAL_REASONS = ['duplicate', 'wrong_payee', 'wrong_amount', 'wrong_date'] as const;
export const LIVE_STATUSES = ['requested', 'approved', 'in_file', 'sent', 'completed', 'settled'] as const;
export const REVERSAL_STATUSES = [...LIVE_STATUSES, 'declined', 'missed', 'cancelled', 'rejected', 'returned'] as const;
export type ReversalStatus = (typeof REVERSAL_STATUSES)[number];

/** On `reversals`: two people decided that the payment is not owed, and nobody took that back. */
export const WAS_APPROVED = sql`approved_by IS NOT NULL AND status <> 'declined'`;

@Entity('reversals')
export class Reversal {
  @IdColumn() id!: string;
  @UuidColumn() disbursementId!: string;
  @TextColumn() agency!: string;
  @TextColumn() reason!: (typeof REVERSAL_REASONS)[number];
  @TextColumn() note!: string | null;
  @TextColumn() status!: ReversalStatus;
  @TextColumn() statusReason!: string | null;
  @BooleanColumn() late!: boolean;
  @DateColumn() lastFileOn!: IsoDate;
  @UuidColumn() entryId!: string | null;
  @DateColumn() settlesOn!: IsoDate | null;
  @DateColumn() completesOn!: IsoDate | null;
  @TimeColumn() createdAt!: Date;
  @TextColumn() createdBy!: string;
  @TextColumn() approvedBy!: string | null;
}
