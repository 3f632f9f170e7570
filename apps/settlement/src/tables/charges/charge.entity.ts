import { CentsColumn, TextColumn } from '@fisc/database';
import { Entity } from 'typeorm';
import { DatedRow } from '../dated-rows/dated-row';

/** Its `agency` is its division's. */
@Entity('charges')
export class Charge extends DatedRow {
  @TextColumn() division!: string;
  @TextColumn() chargeId!: string;
  @TextColumn() itemType!: string;
  @TextColumn() distributingAgency!: string;
  @TextColumn() description!: string;
  @CentsColumn() amountCents!: number | null;
  @TextColumn() feeChargeId!: string | null;
}
