import { field, listQuery, pageOf, shownTime, withApproval } from '@fisc/http';
import { z } from 'zod';
import { FILE_KINDS, FILE_STATUSES } from '../../bank';

const source = z.enum(['sftp', 'upload']);

export const bankFileSchema = withApproval(
  'bank-files',
  z.object({
    id: z.string(),
    name: z.string(),
    source,
    kind: z.enum(FILE_KINDS).nullable().describe('By its content. `returns` also holds notifications of change.'),
    status: z.enum(FILE_STATUSES),
    sizeBytes: z.int(),
    receivedAt: shownTime,
    uploadedBy: z.string().nullable(),
    approvedBy: z.string().nullable(),
    appliedAt: shownTime.nullable(),
    summary: z.string().nullable().describe('What applying it did.'),
    warnings: z.array(z.string()),
    cause: z.string().nullable().describe('Why it was set aside or dismissed.'),
  }),
);

export const bankFilesQuery = listQuery({
  status: z.enum(FILE_STATUSES),
  kind: z.enum(FILE_KINDS),
  source,
  from: field.date.describe('Received on or after this day.'),
  to: field.date,
  q: field.text(60).describe("A part of the file's name."),
});
export type BankFilesQuery = z.output<typeof bankFilesQuery>;

export const uploadQuery = z.strictObject({ name: field.text(200).optional().describe("The file's name, for staff.") });

const recordField = z.object({
  name: z.string(),
  value: z.string(),
  start: z.int().optional(),
  end: z.int().optional(),
  meaning: z.string().optional(),
});
export const recordsSchema = pageOf(z.object({ line: z.int(), type: z.string(), fields: z.array(recordField) }));
export type ShownRecords = z.input<typeof recordsSchema>;
