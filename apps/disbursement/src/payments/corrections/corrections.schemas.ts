import { field, listQuery, shownDate, withActions } from '@fisc/http';
import { z } from 'zod';
import { CORRECTION_STATUSES } from './corrections.life-cycle';

export const correctionQuery = listQuery({ status: z.enum(CORRECTION_STATUSES), payeeId: field.id });
export type CorrectionQuery = z.output<typeof correctionQuery>;

export const correctionSchema = withActions(
  'corrections',
  z.object({
    id: z.string(),
    status: z.enum(CORRECTION_STATUSES),
    code: z.string(),
    description: z.string(),
    payeeId: z.string(),
    payeeName: z.string(),
    traceNumber: z.string(),
    receivedOn: shownDate,
    resolvedBy: z.string().nullable(),
    resolution: z.string().nullable(),
  }),
);
