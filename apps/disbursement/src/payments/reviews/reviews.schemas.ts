import { field, listQuery, shownTime, withApproval } from '@fisc/http';
import { z } from 'zod';
import { REVIEW_REASONS, REVIEW_STATUSES } from '../../payees';

export const reviewQuery = listQuery({
  status: z.enum(REVIEW_STATUSES),
  reason: z.enum(REVIEW_REASONS),
  payeeId: field.id,
});
export type ReviewQuery = z.output<typeof reviewQuery>;

export const reviewSchema = withApproval(
  'fraud-reviews',
  z.object({
    id: z.string(),
    status: z.enum(REVIEW_STATUSES),
    reasons: z.array(z.enum(REVIEW_REASONS)),
    payeeId: z.string(),
    payeeName: z.string(),
    vendorNumber: z.string(),
    accountEnteredBy: z.string().nullable(),
    sharedWith: z
      .array(z.object({ payeeId: z.string(), payeeName: z.string() }))
      .describe('Up to ten other payees with the same account.'),
    amountCents: z.int().nullable().describe('Null where an account is listed, not a payment.'),
    claimIds: z.array(z.string()),
    disbursementId: z.string().nullable(),
    isWaiting: z.boolean().describe('The payment does not go out until this review is cleared.'),
    createdAt: shownTime,
    decidedBy: z.string().nullable(),
    decisionReason: z.string().nullable(),
  }),
);
