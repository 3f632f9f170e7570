import { DELIVERY_STATUSES } from '@fisc/file-exchange';
import { field, listQuery, shownTime, withActions } from '@fisc/http';
import { z } from 'zod';
import { FILE_KINDS } from './saas-file';

export const saasFileSchema = withActions(
  'saas-files',
  z.object({
    id: z.string(),
    name: z.string(),
    kind: z.enum(FILE_KINDS).describe('Only files of `documents` bring SAAS new money.'),
    status: z.enum(DELIVERY_STATUSES),
    documentCount: z.int(),
    totalCents: z.int(),
    sizeBytes: z.int(),
    createdAt: shownTime,
    cycleAt: shownTime.describe('The SAAS cycle that it was made for.'),
    deliveredAt: shownTime.nullable(),
    lastError: z.string().nullable(),
  }),
);

export const saasFilesQuery = listQuery({
  kind: z.enum(FILE_KINDS),
  status: z.enum(DELIVERY_STATUSES),
  documentId: field.id,
  from: field.date.describe('Made on or after this day.'),
  to: field.date,
  q: field.text(60).describe("A part of the file's name."),
});
export type SaasFilesQuery = z.output<typeof saasFilesQuery>;

export const recordSchema = z.object({
  line: z.int(),
  type: z.string(),
  fields: z.record(z.string(), z.union([z.string(), z.number()])),
});
