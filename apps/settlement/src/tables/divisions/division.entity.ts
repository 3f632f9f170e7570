import { CentsColumn, IdColumn, TextColumn, TextListColumn } from '@fisc/database';
import { Entity } from 'typeorm';
import type { Method } from '../../fields';

/** One agency's application. */
@Entity('divisions')
export class Division {
  @IdColumn() id!: string;
  @TextColumn() code!: string;
  @TextColumn() agency!: string;
  @TextColumn() name!: string;
  @TextListColumn() methods!: Method[];
  @CentsColumn() ceilingCents!: number;
  @TextColumn() chargebackEmail!: string | null;
}
