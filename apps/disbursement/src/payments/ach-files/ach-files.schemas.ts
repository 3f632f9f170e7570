import { DELIVERY_STATUSES } from '@fisc/file-exchange';
import { field, listQuery, MOST_PER_BATCH, shownDate, shownTime, withApproval } from '@fisc/http';
import { z } from 'zod';
import { ENTRY_STATUSES } from './ach-file.entity';
import { ENTRY_KINDS } from './batches';

export const achFileSchema = withApproval(
  'ach-files',
  z.object({
    id: z.string(),
    name: z.string(),
    status: z.enum(DELIVERY_STATUSES),
    isStale: z.boolean().describe('It has not left, and can no longer meet its effective date.'),
    createdOn: shownDate,
    modifier: z.string(),
    effectiveDate: shownDate.describe("The earliest of its batches'."),
    prenoteCount: z.int(),
    paymentCount: z.int(),
    reversalCount: z.int(),
    creditCents: z.int(),
    debitCents: z.int(),
    sizeBytes: z.int(),
    sentOn: shownDate.nullable(),
    deliveredAt: shownTime.nullable(),
    lastError: z.string().nullable(),
    rebuildOf: z.string().nullable(),
    downloadedBy: z.string().nullable(),
    createdAt: shownTime,
    createdBy: z.string(),
    releasedBy: z.string().nullable(),
  }),
);

export const achFileDetailSchema = achFileSchema.extend({
  entries: z.partialRecord(z.enum(ENTRY_STATUSES), z.int()).describe('How many have each status.'),
});

export const achFileQuery = listQuery({
  status: z.enum(DELIVERY_STATUSES),
  disbursementId: field.id,
  from: field.date.describe('Made on or after this day.'),
  to: field.date,
  q: field.text(60).describe("A part of the file's name."),
});
export type AchFileQuery = z.output<typeof achFileQuery>;

const traceNumber = z.string().regex(/^\d{15}$/, 'expected 15 digits');

export const entrySchema = z.object({
  id: z.string(),
  kind: z.enum(ENTRY_KINDS),
  status: z.enum(ENTRY_STATUSES),
  statusReason: z.string().nullable(),
  traceNumber: z.string(),
  secCode: z.string(),
  description: z.string(),
  amountCents: z.int(),
  effectiveDate: shownDate,
  settlesOn: shownDate.nullable(),
  disbursementId: z.string().nullable(),
  payeeId: z.string(),
  payeeName: z.string(),
});

export const entryQuery = listQuery({ kind: z.enum(ENTRY_KINDS), status: z.enum(ENTRY_STATUSES), traceNumber });
export type EntryQuery = z.output<typeof entryQuery>;

export const recordSchema = z.object({
  line: z.int(),
  type: z.string(),
  fields: z.array(
    z.object({ name: z.string(), start: z.int(), end: z.int(), value: z.string(), meaning: z.string().optional() }),
  ),
  remittance: z.unknown().optional().describe("An entry's addenda, decoded and masked."),
});

export const confirmationBody = z.strictObject({
  reason: field.reason.describe('Who at the bank said so, and how.'),
  status: z.enum(['accepted', 'rejected']).default('accepted'),
  traceNumbers: z
    .array(traceNumber)
    .min(1)
    .max(MOST_PER_BATCH)
    .optional()
    .describe('The default is every entry that has no answer yet.'),
  overrule: z.boolean().optional().describe('Without `traceNumbers`: also the entries that have the opposite answer.'),
  settlesOn: field.date.optional().describe("The default is each entry's effective date."),
});
export type ConfirmationBody = z.output<typeof confirmationBody>;
