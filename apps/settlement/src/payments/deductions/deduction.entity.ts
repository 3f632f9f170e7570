import type { IsoDate } from '@fisc/calendar';
import type { Stream } from '@fisc/contracts';
import {
  CentsColumn,
  DateColumn,
  IdColumn,
  JsonColumn,
  TextColumn,
  TextListColumn,
  TimeColumn,
  UuidColumn,
} from '@fisc/database';
import { Column, Entity } from 'typeorm';
import type { RefundLine } from './take-back';

export type DeductionKind = 'refund' | 'chargeback' | 'processing_fee' | 'void';

/** Whatever lowers a day's net. Its amounts are positive. */
@Entity('deductions')
export class Deduction {
  @IdColumn() id!: string;
  @TextColumn() kind!: DeductionKind;
  @TextColumn() reference!: string;
  /** Where the reference is unique: a refund's payment, a chargeback's division, a fee's stream. */
  @TextColumn() scope!: string;
  @TextColumn() fingerprint!: string;
  @UuidColumn() paymentId!: string | null;
  @TextColumn() division!: string | null;
  @TextColumn() agency!: string | null;
  @TextColumn() stream!: Stream;
  /** The day that it came for. It counts in a later one if that was closed. */
  @DateColumn() statedDay!: IsoDate;
  @DateColumn() settlementDay!: IsoDate;
  @CentsColumn() amountCents!: number;
  @CentsColumn() excessCents!: number;
  @JsonColumn() lines!: RefundLine[];
  @TextListColumn() blocks!: string[];
  @Column('bigint', { array: true }) shareCents!: number[];
  @TextColumn() reason!: string | null;
  @TextColumn() createdBy!: string;
  @TimeColumn() createdAt!: Date;
}
