import { field, listQuery, shownTime, withApproval } from '@fisc/http';
import { z } from 'zod';
import { VOID_STATUSES } from './payment-void.entity';

export const voidSchema = withApproval(
  'payment-voids',
  z.object({
    id: z.string(),
    paymentId: z.string(),
    reference: z.string(),
    amountCents: z.int(),
    status: z.enum(VOID_STATUSES),
    reason: z.string(),
    createdBy: z.string(),
    createdAt: shownTime,
    decidedBy: z.string().nullable(),
    decidedAt: shownTime.nullable(),
  }),
);

export const voidsQuery = listQuery({ status: z.enum(VOID_STATUSES), paymentId: field.id });
export type VoidsQuery = z.output<typeof voidsQuery>;
