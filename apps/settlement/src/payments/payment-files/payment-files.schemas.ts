import { field, importQuery, importResultSchema, listQuery, shownTime, withActions } from '@fisc/http';
import { z } from 'zod';
import { FILE_STATUSES } from './payment-file.entity';

export const uploadQuery = importQuery.extend({ name: field.text(200).default('payment-export.csv') });
export type UploadQuery = z.output<typeof uploadQuery>;

const figures = {
  payments: z.int(),
  totalCents: z.int(),
  unallocated: z.int().describe('How many of its new payments broke a rule.'),
};

export const uploadResult = importResultSchema.extend({ ...figures, warnings: importResultSchema.shape.problems });

export const paymentFileSchema = withActions(
  'payment-files',
  z.object({
    id: z.string(),
    name: z.string(),
    source: z.enum(['upload', 'sftp']),
    status: z.enum(FILE_STATUSES),
    ...figures,
    problems: importResultSchema.shape.problems,
    receivedBy: z.string(),
    receivedAt: shownTime,
  }),
);

export const paymentFilesQuery = listQuery({ status: z.enum(FILE_STATUSES) });
export type PaymentFilesQuery = z.output<typeof paymentFilesQuery>;
