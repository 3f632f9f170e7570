import { shownDate, shownTime, withActions } from '@fisc/http';
import { z } from 'zod';

export const yearParams = z.strictObject({
  year: z.coerce.number().int().min(1970).max(2200).describe('The calendar year in which the fiscal year ends.'),
});

export const fiscalYearSchema = withActions(
  'fiscal-years',
  z.object({
    year: z.int(),
    firstDay: shownDate,
    lastDay: shownDate,
    keptUntil: shownDate.describe('Its payments are kept at least to this day, and until it is marked audited.'),
    auditedBy: z.string().nullable(),
    auditedAt: shownTime.nullable(),
    purgedBy: z.string().nullable(),
    purgedAt: shownTime.nullable(),
  }),
);
export type FiscalYear = z.input<typeof fiscalYearSchema>;

export const purgeResult = fiscalYearSchema.extend({
  purgedPayments: z.int(),
  keptPayments: z.int().describe('Still unallocated, or refunded or charged back in a year that is kept.'),
});
