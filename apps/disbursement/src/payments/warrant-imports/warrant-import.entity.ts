import type { IsoDate } from '@fisc/calendar';
import { CentsColumn, IdColumn, IntegerColumn, TextColumn, TimeColumn } from '@fisc/database';
import type { Cents } from '@fisc/money';
import { Entity } from 'typeorm';

export const WARRANT_IMPORT_STATUSES = ['pending', 'approved', 'rejected'] as const;
type Status = (typeof WARRANT_IMPORT_STATUSES)[number];

@Entity('warrant_imports')
export class WarrantImport {
  @IdColumn() id!: string;
  @TextColumn() status!: Status;
  @TextColumn() statusReason!: string | null;
  @IntegerColumn() warrantCount!: number;
  @CentsColumn() totalCents!: Cents;
  @TimeColumn() createdAt!: Date;
  @TextColumn() createdBy!: string;
  @TextColumn() approvedBy!: string | null;
}

/** A row of `imported_warrants`, without its import. */
export interface ImportedWarrant {
  id: string;
  number: string;
  agency: string;
  payeeId: string | null;
  payeeName: string;
  issuedOn: IsoDate;
  expiresOn: IsoDate;
  amountCents: Cents;
  lines: { fund: string; amountCents: Cents }[];
}
