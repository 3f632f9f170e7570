import { sql } from '@fisc/database';
import { formatDollars } from '@fisc/money';
import { datedTable } from '../dated-rows/dated-rows.life-cycle';
import { FeeSchedule } from './fee-schedule.entity';

export const feeSchedulesTable = datedTable<FeeSchedule>({
  kind: 'fee_schedule',
  title: 'Fee schedules',
  noun: 'fee schedule',
  name: 'fee_schedules',
  entity: FeeSchedule,
  keyColumns: 'division, method',
  keyOf: ({ division, method }) => ({ division, method }),
  describe: ({ division, method, ratePercent, perTransactionCents, eocFeeCents }) =>
    `Fee of ${division} for ${method}: ${ratePercent}%, ${formatDollars(perTransactionCents)} a transaction, ` +
    `and an EOC fee of ${formatDollars(eocFeeCents)}`,
  summary: sql`'Fee of ' || division || ' for ' || method`,
});
