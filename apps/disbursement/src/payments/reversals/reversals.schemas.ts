import { field, listQuery, shownDate, shownTime, withApproval } from '@fisc/http';
import { z } from 'zod';
import { REVERSAL_REASONS, REVERSAL_STATUSES } from './reversal.entity';

export const newReversal = z.strictObject({ reason: z.enum(REVERSAL_REASONS), note: field.reason.optional() });
export type NewReversal = z.output<typeof newReversal>;

export const reversalQuery = listQuery({
  status: z.enum(REVERSAL_STATUSES),
  agency: field.agency,
  disbursementId: field.id,
});
export type ReversalQuery = z.output<typeof reversalQuery>;

export const reversalSchema = withApproval(
  'reversals',
  z.object({
    id: z.string(),
    disbursementId: z.string(),
    number: z.string().describe("The payment's."),
    agency: z.string(),
    payeeName: z.string(),
    amountCents: z.int(),
    reason: z.enum(REVERSAL_REASONS),
    note: z.string().nullable(),
    status: z.enum(REVERSAL_STATUSES),
    statusReason: z.string().nullable(),
    late: z.boolean().describe('It was requested long after the issue. That does not stop it.'),
    lastFileOn: shownDate.describe('The last night on which it can go out.'),
    traceNumber: z.string().nullable(),
    settlesOn: shownDate.nullable(),
    completesOn: shownDate.nullable().describe('When the payment becomes `reversed`.'),
    createdAt: shownTime,
    createdBy: z.string(),
    approvedBy: z.string().nullable(),
  }),
);
export type ReversalView = z.input<typeof reversalSchema>;
