import { field, listQuery, shownTime, withApproval } from '@fisc/http';
import { z } from 'zod';
import { shownCoding } from '../documents/documents.schemas';
import { RECODING_STATUSES } from './cc-recoding.entity';

const clearable = (longest: number) => field.code(longest).nullish();

const lineChange = z.strictObject({
  lineNumber: z.int().min(1),
  fund: field.code(4).optional(),
  organization: clearable(4),
  subOrganization: clearable(2),
  activity: clearable(4),
  revenueSource: clearable(5),
  subRevenue: clearable(2),
  object: clearable(5),
  project: clearable(8),
  reportingCategory: clearable(4),
  location: clearable(4),
  vendorCode: clearable(11),
});

export const newRecoding = z.strictObject({
  reason: field.reason,
  lines: z
    .array(lineChange)
    .max(99)
    .describe('The codes that change; null clears one. With no lines, the document goes again as it is.'),
});
export type NewRecoding = z.output<typeof newRecoding>;

export const recodingSchema = withApproval(
  'cc-recodings',
  z.object({
    id: z.string(),
    documentId: z.string(),
    documentNumber: z.string(),
    agency: z.string(),
    status: z.enum(RECODING_STATUSES),
    rejectionReason: z.string().describe('Why the document was rejected.'),
    reason: z.string(),
    lines: z.array(z.object({ lineNumber: z.int(), amountCents: z.int(), before: shownCoding, after: shownCoding })),
    createdBy: z.string(),
    createdAt: shownTime,
    decidedBy: z.string().nullable(),
    decidedAt: shownTime.nullable(),
  }),
);

export const recodingsQuery = listQuery({
  status: z.enum(RECODING_STATUSES),
  documentId: field.id,
  agency: field.agency,
});
export type RecodingsQuery = z.output<typeof recodingsQuery>;
