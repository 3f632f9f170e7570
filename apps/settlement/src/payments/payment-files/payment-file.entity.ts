import { CentsColumn, IdColumn, IntegerColumn, JsonColumn, TextColumn, TimeColumn, UuidColumn } from '@fisc/database';
import type { ImportProblem } from '@fisc/http';
import { Entity } from 'typeorm';

export const FILE_STATUSES = ['loaded', 'refused'] as const;

@Entity('payment_files')
export class PaymentFile {
  @IdColumn() id!: string;
  @TextColumn() name!: string;
  @TextColumn() source!: 'upload' | 'sftp';
  @TextColumn() sha256!: string;
  /** Null once its year is purged. */
  @UuidColumn() contentId!: string | null;
  @TextColumn() status!: (typeof FILE_STATUSES)[number];
  @IntegerColumn() payments!: number;
  @CentsColumn() totalCents!: number;
  @IntegerColumn() unallocated!: number;
  @JsonColumn() problems!: ImportProblem[];
  @TextColumn() receivedBy!: string;
  @TimeColumn() receivedAt!: Date;
}
