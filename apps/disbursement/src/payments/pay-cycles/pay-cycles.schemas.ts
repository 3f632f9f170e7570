import { field, listQuery, MOST_PER_PAGE, shownDate, shownTime } from '@fisc/http';
import { z } from 'zod';
import { PDTS, waitingSchema, warningSchema } from '../../claims';
import { METHODS } from '../../payment-words';
import { ENTRY_KINDS } from '../ach-files/batches';

const totals = {
  achCount: z.int(),
  achCents: z.int(),
  warrantCount: z.int(),
  warrantCents: z.int(),
  waitingCount: z.int().describe('Claims that are due, and left unpaid in whole or in part.'),
};

export const payCycleSchema = z.object({
  id: z.string(),
  ranOn: shownDate,
  ...totals,
  createdAt: shownTime,
  createdBy: z.string(),
});
export const cycleRunSchema = payCycleSchema.extend({ achFileIds: z.array(z.string()) });

export const payCycleQuery = listQuery({ ranOn: field.date });
export type PayCycleQuery = z.output<typeof payCycleQuery>;

export const previewQuery = z.strictObject({
  date: field.date.optional().describe('The default is the day of the next cycle.'),
  limit: z.coerce
    .number()
    .int()
    .min(0)
    .max(MOST_PER_PAGE)
    .default(100)
    .describe('How many payments and waiting groups are listed. The totals cover all.'),
});
export type PreviewQuery = z.output<typeof previewQuery>;

const group = {
  agency: z.string(),
  payeeId: z.string(),
  payeeName: z.string(),
  pdt: z.enum(PDTS),
  amountCents: z.int(),
  claims: z.array(z.object({ id: z.string(), documentNumber: z.string() })),
};

export const filePreviewSchema = z.object({
  date: shownDate,
  batches: z.array(
    z.object({
      kind: z.enum(ENTRY_KINDS),
      secCode: z.string(),
      description: z.string(),
      effectiveDate: shownDate,
      entryCount: z.int(),
      amountCents: z.int(),
    }),
  ),
});

export const previewSchema = filePreviewSchema.extend({
  ...totals,
  payments: z.array(z.object({ ...group, method: z.enum(METHODS), warnings: z.array(warningSchema) })),
  waiting: z.array(waitingSchema.extend(group)),
});
export type Preview = z.output<typeof previewSchema>;
