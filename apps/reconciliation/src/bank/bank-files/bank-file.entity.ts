import type { IsoDate } from '@fisc/calendar';
import {
  DateColumn,
  IdColumn,
  IntegerColumn,
  TextColumn,
  TextListColumn,
  TimeColumn,
  UuidColumn,
} from '@fisc/database';
import { Entity } from 'typeorm';

export const FILE_KINDS = ['statement', 'confirmation', 'returns', 'exceptions'] as const;
export type FileKind = (typeof FILE_KINDS)[number];

export const FILE_STATUSES = ['awaiting_approval', 'stored', 'applied', 'set_aside', 'dismissed'] as const;
type FileStatus = (typeof FILE_STATUSES)[number];

@Entity('bank_files')
export class BankFile {
  @IdColumn() id!: string;
  @TextColumn() name!: string;
  @TextColumn() source!: 'sftp' | 'upload';
  @TextColumn() kind!: FileKind | null;
  @TextColumn() status!: FileStatus;
  @TextColumn() contentHash!: string;
  @UuidColumn() contentId!: string;
  @IntegerColumn() sizeBytes!: number;
  @TimeColumn() receivedAt!: Date;
  @DateColumn() receivedOn!: IsoDate;
  @TextColumn() uploadedBy!: string | null;
  @TimeColumn() uploadedAt!: Date | null;
  @TextColumn() approvedBy!: string | null;
  @TimeColumn() appliedAt!: Date | null;
  @TextColumn() cause!: string | null;
  @TextColumn() summary!: string | null;
  @TextListColumn() warnings!: string[];
}
