import type { IsoDate } from '@fisc/calendar';
import type { TotalLine } from '@fisc/contracts';
import {
  BooleanColumn,
  CentsColumn,
  DateColumn,
  IdColumn,
  TextColumn,
  TextListColumn,
  TimeColumn,
  UuidColumn,
} from '@fisc/database';
import type { Cents } from '@fisc/money';
import { Entity } from 'typeorm';

export const DOCUMENT_STATUSES = ['suspended', 'approved', 'released', 'rejected'] as const;
export type DocumentStatus = (typeof DOCUMENT_STATUSES)[number];

@Entity('cc_documents')
export class CcDocument {
  @IdColumn() id!: string;
  @TextColumn() number!: string;
  @UuidColumn() transferId!: string;
  @UuidColumn() adjustmentId!: string | null;
  @TextColumn() agency!: string;
  /** Only an adjustment has lines of more than one agency. */
  @TextListColumn() lineAgencies!: string[];
  @TextColumn() description!: string;
  @TextColumn() status!: DocumentStatus;
  @CentsColumn() totalCents!: Cents;
  @DateColumn() createdOn!: IsoDate;
  @TimeColumn() createdAt!: Date;
  @TimeColumn() queuedAt!: Date;
  /** SAAS has had it, and rejected it. */
  @BooleanColumn() isResend!: boolean;
  @UuidColumn() fileId!: string | null;
  @TextColumn() batchNumber!: string | null;
  @TextColumn() approvedBy!: string | null;
  @TimeColumn() approvedAt!: Date | null;
  @UuidColumn() approvalFileId!: string | null;
  @TimeColumn() releasedAt!: Date | null;
  @TextColumn() rejectionReason!: string | null;
}

export interface CcLine extends Omit<TotalLine, 'id'> {
  documentId: string;
  lineNumber: number;
  transferLineId: string;
}

export type DocumentWithLines = CcDocument & { lines: CcLine[] };
