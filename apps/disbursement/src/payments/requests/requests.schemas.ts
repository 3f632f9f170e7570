import { field, listQuery, shownDate, shownTime, withApproval } from '@fisc/http';
import { z } from 'zod';
import { REQUEST_KINDS, REQUEST_STATUSES } from './request.entity';

export const requestSchema = withApproval(
  'disbursement-requests',
  z.object({
    id: z.string(),
    kind: z.enum(REQUEST_KINDS),
    status: z
      .enum(REQUEST_STATUSES)
      .describe(
        "A warrant's reissue is `approved` until the bank has the void, and `ready` while its payee is on hold.",
      ),
    statusReason: z.string().nullable(),
    disbursementId: z.string().nullable(),
    fileId: z.string().nullable(),
    agency: z.string().nullable(),
    subject: z.string(),
    amountCents: z.int(),
    reason: z.string(),
    details: z
      .object({ status: z.string(), traceNumbers: z.array(z.string()), overrule: z.boolean(), settlesOn: shownDate })
      .partial(),
    createdAt: shownTime,
    createdBy: z.string(),
    approvedBy: z.string().nullable(),
  }),
);

export const requestQuery = listQuery({
  status: z.enum(REQUEST_STATUSES),
  kind: z.enum(REQUEST_KINDS),
  agency: field.agency,
  disbursementId: field.id,
  fileId: field.id,
});
export type RequestQuery = z.output<typeof requestQuery>;
