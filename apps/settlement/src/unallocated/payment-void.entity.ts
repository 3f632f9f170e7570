import { CentsColumn, IdColumn, TextColumn, TimeColumn, UuidColumn } from '@fisc/database';
import { transitions } from '@fisc/problems';
import { Entity } from 'typeorm';

export const VOID_STATUSES = ['pending', 'approved', 'rejected'] as const;
type VoidStatus = (typeof VOID_STATUSES)[number];

export const voidStates = transitions<VoidStatus, 'approve' | 'reject'>('void', {
  pending: { approve: 'approved', reject: 'rejected' },
});

/** One person's word that an unallocated payment was never charged. */
@Entity('payment_voids')
export class PaymentVoid {
  @IdColumn() id!: string;
  @UuidColumn() paymentId!: string;
  @TextColumn() reference!: string;
  @CentsColumn() amountCents!: number;
  @TextColumn() status!: VoidStatus;
  @TextColumn() reason!: string;
  @TextColumn() createdBy!: string;
  @TimeColumn() createdAt!: Date;
  @TextColumn() decidedBy!: string | null;
  @TimeColumn() decidedAt!: Date | null;
}
