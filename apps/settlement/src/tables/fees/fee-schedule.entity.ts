import { CentsColumn, TextColumn } from '@fisc/database';
import { Entity } from 'typeorm';
import type { Method } from '../../fields';
import { DatedRow } from '../dated-rows/dated-row';

@Entity('fee_schedules')
export class FeeSchedule extends DatedRow {
  @TextColumn() division!: string;
  @TextColumn() method!: Method;
  @TextColumn() ratePercent!: string;
  @CentsColumn() perTransactionCents!: number;
  @CentsColumn() eocFeeCents!: number;
}
