import { LINE_KINDS } from '@fisc/contracts';
import { field, listQuery, shownDate, shownTime, withActions } from '@fisc/http';
import { z } from 'zod';
import { DOCUMENT_STATUSES } from './cc-document.entity';

/** A code that a line lacks is left out of the answer. */
const code = z
  .string()
  .nullish()
  .transform((value) => value ?? undefined)
  .pipe(z.string().optional());

export const shownCoding = z.object({
  fund: z.string(),
  organization: code,
  subOrganization: code,
  activity: code,
  revenueSource: code,
  subRevenue: code,
  object: code,
  project: code,
  reportingCategory: code,
  location: code,
  vendorCode: code,
});

const lineSchema = z.object({
  lineNumber: z.int(),
  kind: z.enum(LINE_KINDS),
  agency: z.string(),
  ...shownCoding.shape,
  amountCents: z.int().describe('Its sign is its effect on cash.'),
  transferLineId: z.string(),
  paymentsPath: z.string().describe('The route that lists the payments behind the line.'),
});

export const documentSchema = withActions(
  'cc-documents',
  z.object({
    id: z.string(),
    number: z.string(),
    agency: z.string(),
    status: z.enum(DOCUMENT_STATUSES),
    totalCents: z.int(),
    description: z.string(),
    transferId: z.string(),
    adjustmentId: z.string().nullable().describe('Set on a zero-sum document that moves money out of suspense.'),
    expectedOn: shownDate.nullable().describe('When the bank should show the deposit.'),
    matchedOn: shownDate.nullable().describe("The bank's date of the deposit. Approval waits for it."),
    createdAt: shownTime,
    fileId: z.string().nullable(),
    batchNumber: z.string().nullable(),
    sentAt: shownTime.nullable().describe('When its file reached SAAS.'),
    approvedBy: z.string().nullable(),
    approvedAt: shownTime.nullable(),
    approvalFileId: z.string().nullable(),
    releasedAt: shownTime.nullable(),
    rejectionReason: z.string().nullable(),
    lines: z.array(lineSchema),
  }),
);

export const documentsQuery = listQuery({
  transferId: field.id,
  status: z.enum(DOCUMENT_STATUSES),
  agency: field.agency,
  matched: field.flag.describe('With status=suspended, true lists what can be approved now.'),
  fileId: field.id,
  from: field.date.describe('Made on or after this day.'),
  to: field.date,
  q: field.text(40).describe('A document number.'),
});
export type DocumentsQuery = z.output<typeof documentsQuery>;

export const depositApproval = z.strictObject({ transferId: field.id });
export type DepositApproval = z.output<typeof depositApproval>;
