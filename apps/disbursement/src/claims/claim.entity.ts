import type { IsoDate } from '@fisc/calendar';
import {
  BooleanColumn,
  CentsColumn,
  DateColumn,
  IdColumn,
  IntegerColumn,
  TextColumn,
  TimeColumn,
  UuidColumn,
} from '@fisc/database';
import type { Cents } from '@fisc/money';
import { Entity } from 'typeorm';
import type { Pdt } from './pdt';
import type { WaitingReason } from './waiting';

export const CLAIM_STATUSES = ['entered', 'released', 'held', 'withdrawn', 'paid', 'cancelled'] as const;
type ClaimStatus = (typeof CLAIM_STATUSES)[number];

@Entity('claims')
export class Claim {
  @IdColumn() id!: string;
  @TextColumn() agency!: string;
  @TextColumn() documentNumber!: string;
  @UuidColumn() payeeId!: string;
  @TextColumn() pdt!: Pdt;
  @TextColumn() status!: ClaimStatus;
  @CentsColumn() totalCents!: Cents;
  @IntegerColumn() budgetYear!: number;
  @DateColumn() scheduledOn!: IsoDate | null;
  @BooleanColumn() isFederalGrant!: boolean;
  @TextColumn() entryDescription!: string | null;
  @UuidColumn() runId!: string | null;
  @DateColumn() payDate!: IsoDate | null;
  @TextColumn() overrideReason!: string | null;
  @TextColumn() waitingFor!: WaitingReason | null;
  @TextColumn() contentHash!: string;
  @TimeColumn() createdAt!: Date;
  @TextColumn() createdBy!: string;
  @TimeColumn() releasedAt!: Date | null;
  @TextColumn() releasedBy!: string | null;
}
