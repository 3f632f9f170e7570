import { shownTime } from '@fisc/http';
import { z } from 'zod';
import { portalField } from '../../fields';

export const trackerParams = z.strictObject({ confirmationNumber: z.string() });

/** Anyone who has the number sees this, so it holds nothing that the payer or the application typed. */
export const trackedSchema = z.object({
  confirmationNumber: z.string(),
  status: z.enum(['received', 'settled', 'refunded', 'charged_back', 'voided']),
  paidTo: z.string().nullable(),
  method: portalField.method,
  paidAt: shownTime,
  totalCents: z.int(),
  refundedCents: z.int(),
  lines: z.array(z.object({ description: z.string().optional(), quantity: z.int(), amountCents: z.int() })),
});
