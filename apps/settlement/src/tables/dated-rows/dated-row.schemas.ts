import { field, listQuery, shownDate, shownTime } from '@fisc/http';
import { z } from 'zod';
import { ROW_STATUSES } from './dated-row';

export const dates = { effectiveFrom: field.date, effectiveTo: field.date.nullish().describe('Its last day.') };

export const datedRowSchema = z.object({
  id: z.string(),
  agency: z.string(),
  status: z.enum(ROW_STATUSES),
  effectiveFrom: shownDate,
  effectiveTo: shownDate.nullable(),
  importId: z.string().nullable(),
  createdBy: z.string(),
  createdAt: shownTime,
  decidedBy: z.string().nullable(),
  decidedAt: shownTime.nullable(),
  rejectionReason: z.string().nullable(),
});

export const datedFilters = {
  agency: field.agency,
  status: z.enum(ROW_STATUSES),
  importId: field.id,
  on: field.date.describe('Only the rows that a payment of this day would use. Without it, the whole history.'),
};

export const datedQuery = listQuery(datedFilters);
export type DatedQuery = z.output<typeof datedQuery>;
