import type { IsoDate } from '@fisc/calendar';
import { CentsColumn, DateColumn, IdColumn, TextColumn, UuidColumn } from '@fisc/database';
import type { Cents } from '@fisc/money';
import { transitions } from '@fisc/problems';
import { Entity } from 'typeorm';
import type { Pdt } from '../claims/pdt';

export const METHODS = ['ach', 'warrant'] as const;
export const DISBURSEMENT_STATUSES = [
  'issued',
  'paid',
  'rejected',
  'returned',
  'reversing',
  'reversed',
  'cancelled',
  'stopped',
  'expired',
] as const;
export const RETURNED_CASH = ['in_clearing', 'with_agency'] as const;
export type Method = (typeof METHODS)[number];
export type DisbursementStatus = (typeof DISBURSEMENT_STATUSES)[number];

export type VoidStatus = Extract<DisbursementStatus, 'cancelled' | 'stopped' | 'expired'>;

/** What staff can do. The bank's answers come in any order, and are never refused. */
export const achStates = transitions<DisbursementStatus, 'resend' | 'cancel' | 'reissue' | 'reverse'>('payment', {
  paid: { reverse: 'reversing' },
  rejected: { resend: 'issued', cancel: 'cancelled', reissue: 'cancelled' },
  returned: { reissue: 'returned' },
});

export const warrantStates = transitions<DisbursementStatus, 'cancel' | 'stop' | 'reissue'>('warrant', {
  issued: { cancel: 'cancelled', stop: 'stopped', reissue: 'cancelled' },
  stopped: { reissue: 'stopped', cancel: 'cancelled' },
  expired: { reissue: 'expired', cancel: 'cancelled' },
  cancelled: { reissue: 'cancelled' },
});

@Entity('disbursements')
export class Disbursement {
  @IdColumn() id!: string;
  @TextColumn() number!: string;
  @TextColumn() method!: Method;
  @TextColumn() status!: DisbursementStatus;
  @TextColumn() agency!: string;
  @UuidColumn() payeeId!: string | null;
  @TextColumn() payeeName!: string;
  @UuidColumn() accountId!: string | null;
  @TextColumn() pdt!: Pdt | null;
  @CentsColumn() amountCents!: Cents;
  @UuidColumn() cycleId!: string | null;
  @DateColumn() issuedOn!: IsoDate;
  @DateColumn() settlesOn!: IsoDate | null;
  @DateColumn() paidOn!: IsoDate | null;
  @DateColumn() expiresOn!: IsoDate | null;
  @TextColumn() statusReason!: string | null;
  @TextColumn() returnCode!: string | null;
  @TextColumn() voidedAs!: VoidStatus | null;
  @TextColumn() returnedCash!: (typeof RETURNED_CASH)[number] | null;
  @UuidColumn() reissueOf!: string | null;
}

/** `Warrant 100000007` */
export const titleOf = ({ method, number }: Pick<Disbursement, 'method' | 'number'>): string =>
  `${method === 'ach' ? 'Payment' : 'Warrant'} ${number}`;
