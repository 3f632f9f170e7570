import type { IsoDate } from '@fisc/calendar';
import { CentsColumn, DateColumn, IdColumn, TextColumn, TimeColumn } from '@fisc/database';
import { Entity } from 'typeorm';

/** A note that SAAS moved some of the fee fund's surplus to the portal's operator. Fisc moves nothing itself. */
@Entity('operator_transfers')
export class OperatorTransfer {
  @IdColumn() id!: string;
  @TextColumn() reference!: string;
  @CentsColumn() amountCents!: number;
  @DateColumn() transferredOn!: IsoDate;
  @TextColumn() createdBy!: string;
  @TimeColumn() createdAt!: Date;
}
