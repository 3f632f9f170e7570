import type { IsoDate } from '@fisc/calendar';
import { CentsColumn, DateColumn, IdColumn, TextColumn, UuidColumn } from '@fisc/database';
import { tableOf } from '@fisc/life-cycle';
import type { Cents } from '@fisc/money';
import { Entity } from 'typeorm';
import type { Pdt } from '../../claims';
import type { DisbursementStatus, Method } from '../../payment-words';

export const RETURNED_CASH = ['in_clearing', 'with_agency'] as const;
export type VoidStatus = Extract<DisbursementStatus, 'cancelled' | 'stopped' | 'expired'>;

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

export const DISBURSEMENTS = tableOf(Disbursement, { as: 'd' });

/** `Warrant 100000007` */
export const titleOf = ({ method, number }: Pick<Disbursement, 'method' | 'number'>): string =>
  `${method === 'ach' ? 'Payment' : 'Warrant'} ${number}`;
