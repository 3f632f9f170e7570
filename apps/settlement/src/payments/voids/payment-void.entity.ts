import { CentsColumn, IdColumn, TextColumn, TimeColumn, UuidColumn } from '@fisc/database';
import { Entity } from 'typeorm';

export const VOID_STATUSES = ['pending', 'approved', 'rejected'] as const;
export type VoidStatus = (typeof VOID_STATUSES)[number];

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
