import type { IsoDate } from '@fisc/calendar';
import {
  CentsColumn,
  DateColumn,
  IdColumn,
  IntegerColumn,
  TextColumn,
  TextListColumn,
  UuidColumn,
} from '@fisc/database';
import type { Cents } from '@fisc/money';
import { Entity } from 'typeorm';

export const CONFIRMATION_STATUSES = ['waiting', 'applied', 'disputed', 'resolved'] as const;
type ConfirmationStatus = (typeof CONFIRMATION_STATUSES)[number];

/** What one bank file says about one ACH file. */
@Entity('confirmations')
export class Confirmation {
  @IdColumn() id!: string;
  @UuidColumn() bankFileId!: string;
  @TextColumn() fileName!: string | null;
  @UuidColumn() achFileId!: string | null;
  @TextColumn() status!: ConfirmationStatus;
  @DateColumn() receivedOn!: IsoDate;
  @IntegerColumn() acceptedCount!: number;
  @IntegerColumn() rejectedCount!: number;
  @IntegerColumn() repeatedCount!: number;
  @IntegerColumn() disputedCount!: number;
  @CentsColumn() disputedCents!: Cents;
  @TextListColumn() disputes!: string[];
  @TextColumn() resolvedBy!: string | null;
  @TextColumn() resolution!: string | null;
}
