import type { IsoDate } from '@fisc/calendar';
import { CentsColumn, DateColumn, IdColumn, IntegerColumn, TextColumn, TimeColumn } from '@fisc/database';
import type { Cents } from '@fisc/money';
import { Entity } from 'typeorm';

@Entity('pay_cycles')
export class PayCycle {
  @IdColumn() id!: string;
  @DateColumn() ranOn!: IsoDate;
  @IntegerColumn() achCount!: number;
  @CentsColumn() achCents!: Cents;
  @IntegerColumn() warrantCount!: number;
  @CentsColumn() warrantCents!: Cents;
  @IntegerColumn() waitingCount!: number;
  @TimeColumn() createdAt!: Date;
  @TextColumn() createdBy!: string;
}
