import { CentsColumn, TextColumn } from '@fisc/database';
import { formatDollars } from '@fisc/money';
import { Entity } from 'typeorm';
import type { Method } from '../fields';
import { DatedRow, type DatedTable } from '../tables/dated-row';

@Entity('fee_schedules')
export class FeeSchedule extends DatedRow {
  @TextColumn() division!: string;
  @TextColumn() method!: Method;
  @TextColumn() ratePercent!: string;
  @CentsColumn() perTransactionCents!: number;
  @CentsColumn() eocFeeCents!: number;
}

export const feeSchedulesTable: DatedTable<FeeSchedule> = {
  kind: 'fee_schedule',
  noun: 'fee schedule',
  name: 'fee_schedules',
  entity: FeeSchedule,
  keyColumns: 'division, method',
  keyOf: ({ division, method }) => ({ division, method }),
  describe: ({ division, method, ratePercent, perTransactionCents, eocFeeCents }) =>
    `Fee of ${division} for ${method}: ${ratePercent}%, ${formatDollars(perTransactionCents)} a transaction, ` +
    `and an EOC fee of ${formatDollars(eocFeeCents)}`,
};
