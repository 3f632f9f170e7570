import { JsonColumn, TextColumn } from '@fisc/database';
import { Entity } from 'typeorm';
import { DatedRow } from '../dated-rows/dated-row';
import type { DistributionLine } from './distributions.schemas';

@Entity('fund_distributions')
export class FundDistribution extends DatedRow {
  @TextColumn() itemType!: string;
  @JsonColumn() lines!: DistributionLine[];
}
