import { field, listQuery, MOST_PER_BATCH, shownDate, shownTime, versionsField, withApproval } from '@fisc/http';
import { fitsReference, MAX_REFERENCE_LENGTH } from '@fisc/x12';
import { z } from 'zod';
import { DISBURSEMENT_STATUSES, METHODS } from '../payment-words';
import { CLAIM_STATUSES } from './claim.entity';
import { PDTS } from './pdt';
import { WAITING_REASONS } from './waiting';

const MOST_LINES = 50_000;

/** Checked at entry, so that it cannot stop a pay cycle later. */
const reference = field
  .text(MAX_REFERENCE_LENGTH)
  .refine(fitsReference, `expected 1 to ${MAX_REFERENCE_LENGTH} characters once written in ASCII`);

const newLine = z.strictObject({
  fund: field.code(10),
  object: field.code(10),
  amountCents: field.cents.refine((cents) => cents !== 0, 'cannot be 0').describe('Negative for a credit memo.'),
  invoiceNumber: reference,
  invoiceDate: field.date.optional(),
  purchaseOrder: reference.optional(),
});
export type NewLine = z.output<typeof newLine>;

export const childSupportSchema = z.strictObject({
  caseId: z.string().regex(/^[\w./-]{1,20}$/, 'expected up to 20 letters or digits'),
  ssn: z.string().regex(/^\d{3}-?\d\d-?\d{4}$/, 'expected nine digits'),
  medicalSupport: z.boolean().default(false),
  name: field.text(100).optional().describe('Of the paying parent, last name first.'),
  fipsCode: z
    .string()
    .regex(/^[\dA-Z]{5,7}$/, 'expected five to seven digits or capitals')
    .optional(),
  employmentEnded: z.boolean().optional(),
});
export type ChildSupport = z.output<typeof childSupportSchema>;

export const newClaim = z.strictObject({
  agency: field.agency,
  documentNumber: reference,
  payeeId: field.id,
  pdt: z.enum(PDTS).optional().describe('The default is `D` for a payee with an account, and `R` otherwise.'),
  totalCents: field.cents,
  lines: z.array(newLine).min(1).max(MOST_LINES),
  scheduledOn: field.date.optional().describe('No cycle before this day pays it.'),
  budgetYear: z.int().min(1970).max(2200).optional().describe('The default is the current fiscal year.'),
  federalGrant: z.boolean().default(false),
  compensation: z
    .boolean()
    .default(false)
    .describe('Pay for work: a deposit to a consumer account is described PAYROLL.'),
  childSupport: childSupportSchema.optional().describe('For the DED addendum of a payment to a child support payee.'),
  overrideReason: field.reason.optional().describe('From BFC: why an invoice that is on another claim is paid again.'),
});
export type NewClaim = z.output<typeof newClaim>;

export const releaseBody = z.strictObject({
  ids: z.array(field.id).min(1).max(MOST_PER_BATCH),
  versions: versionsField,
});
export type ReleaseBody = z.output<typeof releaseBody>;

export const claimQuery = listQuery({
  status: z.enum(CLAIM_STATUSES),
  agency: field.agency,
  payeeId: field.id,
  runId: field.id.describe('A payroll run.'),
  documentNumber: field.text(MAX_REFERENCE_LENGTH),
  q: field.text(100).describe('A document or invoice number.'),
  waiting: field.flag.describe('Whether the last cycle left it waiting.'),
  from: field.date.describe('Entered on or after.'),
  to: field.date.describe('Entered on or before.'),
});
export type ClaimQuery = z.output<typeof claimQuery>;

export const waitingSchema = z.object({
  reason: z.enum(WAITING_REASONS),
  exceptionCode: z.string().nullable(),
  message: z.string(),
});
export const warningSchema = z.object({ code: z.string(), message: z.string() });

export const claimSchema = withApproval(
  'claims',
  z.object({
    id: z.string(),
    agency: z.string(),
    documentNumber: z.string(),
    payeeId: z.string(),
    payeeName: z.string(),
    vendorNumber: z.string(),
    pdt: z.enum(PDTS),
    status: z.enum(CLAIM_STATUSES).describe('`paid` once all its lines are on payments, which have their own status.'),
    totalCents: z.int(),
    budgetYear: z.int(),
    scheduledOn: shownDate.nullable(),
    federalGrant: z.boolean(),
    overrideReason: z.string().nullable(),
    waiting: waitingSchema.nullable().describe('Why the last cycle did not pay it.'),
    warnings: z.array(warningSchema),
    lines: z.array(
      z.object({
        lineNumber: z.int(),
        fund: z.string(),
        object: z.string(),
        amountCents: z.int(),
        paidCents: z.int(),
        invoiceNumber: z.string(),
        invoiceDate: shownDate.nullable(),
        purchaseOrder: z.string().nullable(),
      }),
    ),
    disbursements: z.array(
      z.object({
        id: z.string(),
        number: z.string(),
        method: z.enum(METHODS),
        status: z.enum(DISBURSEMENT_STATUSES),
        amountCents: z.int(),
      }),
    ),
    runId: z.string().nullable().describe('The payroll run that it belongs to.'),
    createdAt: shownTime,
    createdBy: z.string(),
    releasedAt: shownTime.nullable(),
    releasedBy: z.string().nullable(),
  }),
);
export type ClaimView = z.input<typeof claimSchema>;
