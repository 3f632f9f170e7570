import { IdColumn, JsonColumn, TextColumn, TimeColumn, UuidColumn } from '@fisc/database';
import { Entity } from 'typeorm';
import type { RecodedLine } from './recode-lines';

export const RECODING_STATUSES = ['pending', 'approved', 'rejected'] as const;
export type RecodingStatus = (typeof RECODING_STATUSES)[number];

@Entity('cc_recodings')
export class CcRecoding {
  @IdColumn() id!: string;
  @UuidColumn() documentId!: string;
  @TextColumn() documentNumber!: string;
  @TextColumn() agency!: string;
  @TextColumn() status!: RecodingStatus;
  /** Why the document was rejected. */
  @TextColumn() rejectionReason!: string;
  @TextColumn() reason!: string;
  @JsonColumn() lines!: RecodedLine[];
  @TextColumn() createdBy!: string;
  @TimeColumn() createdAt!: Date;
  @TextColumn() decidedBy!: string | null;
  @TimeColumn() decidedAt!: Date | null;
}
