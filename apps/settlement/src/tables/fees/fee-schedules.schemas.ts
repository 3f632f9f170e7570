import { field, listQuery, withApproval } from '@fisc/http';
import { z } from 'zod';
import { MOST_PAYMENT_CENTS, portalField } from '../../fields';
import { datedFilters, datedRowSchema, dates } from '../dated-rows/dated-row.schemas';

const { division, method } = portalField;
const cost = field.cents.min(0).max(MOST_PAYMENT_CENTS);

export const newFeeSchedule = z.strictObject({
  division,
  method,
  ratePercent: portalField.percent.refine((rate) => !(Number(rate) > 50), 'expected a rate of at most 50'),
  perTransactionCents: cost,
  eocFeeCents: cost,
  ...dates,
});
export type NewFeeSchedule = z.output<typeof newFeeSchedule>;

export const feeScheduleSchema = withApproval('fee-schedules', datedRowSchema).extend({
  division: z.string(),
  method,
  ratePercent: z.string(),
  perTransactionCents: z.int(),
  eocFeeCents: z.int(),
});

export const feeSchedulesQuery = listQuery({ ...datedFilters, division, method });
export type FeeSchedulesQuery = z.output<typeof feeSchedulesQuery>;
