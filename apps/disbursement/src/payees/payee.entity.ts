import type { IsoDate } from '@fisc/calendar';
import {
  BooleanColumn,
  CentsColumn,
  DateColumn,
  IdColumn,
  JsonColumn,
  TextColumn,
  TimeColumn,
  UuidColumn,
} from '@fisc/database';
import type { Cents } from '@fisc/money';
import { Entity } from 'typeorm';

export const PAYEE_KINDS = ['vendor', 'employee', 'child_support'] as const;
export const ACH_STATUSES = ['none', 'hold', 'approved'] as const;
export const CONFIRMATIONS = ['new', 'awaiting', 'confirmed'] as const;

export type PayeeKind = (typeof PAYEE_KINDS)[number];
export type Address =
  string | { line1?: string; line2?: string; city?: string; state?: string; postalCode?: string; country?: string };

@Entity('payees')
export class Payee {
  @IdColumn() id!: string;
  @TextColumn() vendorNumber!: string;
  @TextColumn() mailCode!: string;
  @TextColumn() name!: string;
  @TextColumn() kind!: PayeeKind;
  @JsonColumn() address!: Address | null;
  @TextColumn() achStatus!: (typeof ACH_STATUSES)[number];
  /** Only vendors confirm their first payment. */
  @TextColumn() confirmation!: (typeof CONFIRMATIONS)[number] | null;
  @UuidColumn() firstPaymentId!: string | null;
  @TextColumn() accountEnteredBy!: string | null;
  @DateColumn() accountEnteredOn!: IsoDate | null;
  @DateColumn() waitEndsOn!: IsoDate | null;
  @TextColumn() approvedBy!: string | null;
  /** Until the first payment to the changed account. */
  @BooleanColumn() isAccountChanged!: boolean;
  @TextColumn() holdReason!: string | null;
  @TextColumn() heldBy!: string | null;
  @CentsColumn() largestPaymentCents!: Cents;
  @TextColumn() contentHash!: string;
  @TimeColumn() createdAt!: Date;
  @TextColumn() createdBy!: string;
}

export const unconfirmed = (kind: PayeeKind): Pick<Payee, 'confirmation' | 'firstPaymentId'> => ({
  confirmation: kind === 'vendor' ? 'new' : null,
  firstPaymentId: null,
});

/** Of a payee without an account. */
export const NO_WAIT = { accountEnteredBy: null, accountEnteredOn: null, waitEndsOn: null, approvedBy: null };

export function addressLines(address: Address | null): string[] {
  if (address === null || typeof address === 'string') return address?.split(/\r?\n/) ?? [];
  const { line1, line2, city, state, postalCode, country } = address;
  return [line1, line2, [city, state, postalCode].filter(Boolean).join(' '), country].flatMap((line) => line || []);
}
