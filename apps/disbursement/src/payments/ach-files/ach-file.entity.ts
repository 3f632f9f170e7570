import type { IsoDate } from '@fisc/calendar';
import {
  CentsColumn,
  type ColumnTypes,
  DateColumn,
  IdColumn,
  IntegerColumn,
  TextColumn,
  UuidColumn,
} from '@fisc/database';
import type { Cents } from '@fisc/money';
import { Entity } from 'typeorm';
import type { BatchTerms } from './batches';

export const ACH_FILE_KIND = 'ach';
export const ENTRY_STATUSES = ['unconfirmed', 'accepted', 'rejected', 'returned', 'withdrawn'] as const;

/** Its name, bytes and delivery are the `OutboundFile` of the same id. */
@Entity('ach_files')
export class AchFile {
  @IdColumn() id!: string;
  @DateColumn() createdOn!: IsoDate;
  @TextColumn() modifier!: string;
  @DateColumn() effectiveDate!: IsoDate;
  @IntegerColumn() prenoteCount!: number;
  @IntegerColumn() paymentCount!: number;
  @IntegerColumn() reversalCount!: number;
  @CentsColumn() creditCents!: Cents;
  @CentsColumn() debitCents!: Cents;
  @IntegerColumn() firstSerial!: number;
  @IntegerColumn() nextSerial!: number;
  @DateColumn() sentOn!: IsoDate | null;
  @UuidColumn() rebuildOf!: string | null;
  @TextColumn() downloadedBy!: string | null;
  @TextColumn() createdBy!: string;
  @TextColumn() releasedBy!: string | null;
}

/** A row of `ach_entries`, as it is first stored. */
export interface NewEntry extends BatchTerms {
  id: string;
  fileId: string;
  disbursementId: string | null;
  accountId: string;
  routingNumber: string;
  accountFingerprint: string;
  traceNumber: string;
  amountCents: Cents;
}

export const NEW_ENTRY_COLUMNS: ColumnTypes<NewEntry & Pick<AchEntry, 'status'>> = {
  id: 'uuid',
  fileId: 'uuid',
  kind: 'text',
  disbursementId: 'uuid',
  accountId: 'uuid',
  routingNumber: 'text',
  accountFingerprint: 'text',
  traceNumber: 'text',
  amountCents: 'bigint',
  secCode: 'text',
  companyId: 'text',
  description: 'text',
  effectiveDate: 'date',
  status: 'text',
};

export interface AchEntry extends NewEntry {
  status: (typeof ENTRY_STATUSES)[number];
  statusReason: string | null;
  settlesOn: IsoDate | null;
  answeredAt: Date | null;
  isReplaced: boolean;
}
