import type { IsoDate } from '@fisc/calendar';
import type { Stream } from '@fisc/contracts';
import {
  BooleanColumn,
  CentsColumn,
  DateColumn,
  IdColumn,
  JsonColumn,
  TextColumn,
  TextListColumn,
  TimeColumn,
} from '@fisc/database';
import type { Cents } from '@fisc/money';
import { Column, Entity } from 'typeorm';
import type { Method } from '../../fields';
import type { Share } from '../../tables';

export const PAYMENT_STATUSES = ['allocated', 'unallocated', 'refunded', 'charged_back', 'voided'] as const;
export type PaymentStatus = (typeof PAYMENT_STATUSES)[number];

export interface LineShare extends Share {
  /** By refunds and chargebacks. */
  takenCents?: Cents;
}

export interface PaymentLine {
  chargeId: string;
  quantity: number;
  amountCents: Cents;
  itemKey?: string;
  description?: string;
  itemType?: string;
  usedDefault?: true;
  shares: LineShare[];
}

export interface BrokenRule {
  code: string;
  field: string;
  message: string;
}

export interface Payer {
  name?: string;
  email?: string;
  phone?: string;
  address?: string;
}

@Entity('payments')
export class Payment {
  @IdColumn() id!: string;
  @TextColumn() reference!: string;
  @TextColumn() division!: string;
  /** Null while the division is unknown. */
  @TextColumn() agency!: string | null;
  @TextColumn() fingerprint!: string;
  @TextColumn() confirmationNumber!: string;
  @TextColumn() status!: PaymentStatus;
  @TextColumn() method!: Method;
  @TextColumn() stream!: Stream;
  @TimeColumn() paidAt!: Date;
  @TimeColumn() postedAt!: Date;
  @DateColumn() settlementDay!: IsoDate;
  @CentsColumn() totalCents!: number;
  @CentsColumn() refundedCents!: number;
  @CentsColumn() chargedBackCents!: number;
  @JsonColumn() lines!: PaymentLine[];
  /** What counts in its day. Once that is closed, these stay as they are, even when the payment is allocated. */
  @TextListColumn() blocks!: string[];
  @Column('bigint', { array: true }) shareCents!: number[];
  @BooleanColumn() usedDefault!: boolean;
  @JsonColumn() problems!: BrokenRule[] | null;
  @JsonColumn() payer!: Payer | null;
  @TextListColumn() itemKeys!: string[] | null;
}

export const leftOf = ({ amountCents, takenCents = 0 }: LineShare): Cents => amountCents - takenCents;

export function sharesOfLines(lines: readonly PaymentLine[]): LineShare[] {
  // flatMap is several times slower, and this runs twice for every payment.
  const shares: LineShare[] = [];
  for (const line of lines) shares.push(...line.shares);
  return shares;
}
