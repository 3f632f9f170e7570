import type { IsoDate } from '@fisc/calendar';
import { BooleanColumn, DateColumn, IdColumn, sql, TextColumn, TimeColumn, UuidColumn } from '@fisc/database';
import { transitions } from '@fisc/problems';
import { Entity } from 'typeorm';

export const REVERSAL_REASONS = ['duplicate', 'wrong_payee', 'wrong_amount', 'wrong_date'] as const;
/** `settled`: it brought a returned payment's money in a second time, and that has been given back. */
export const LIVE_STATUSES = ['requested', 'approved', 'in_file', 'sent', 'completed', 'settled'] as const;
export const REVERSAL_STATUSES = [...LIVE_STATUSES, 'declined', 'missed', 'cancelled', 'rejected', 'returned'] as const;
export type ReversalStatus = (typeof REVERSAL_STATUSES)[number];

/** On `reversals`: two people decided that the payment is not owed, and nobody took that back. */
export const WAS_APPROVED = sql`approved_by IS NOT NULL AND status <> 'declined'`;

/** What staff can do. The cycle, the bank and the calendar do the rest. */
export const reversalStates = transitions<ReversalStatus, 'approve' | 'decline'>('reversal', {
  requested: { approve: 'approved', decline: 'declined' },
  approved: { decline: 'declined' },
});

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
