import { field, listQuery, shownDate, withActions } from '@fisc/http';
import { z } from 'zod';
import { CONFIRMATION_STATUSES } from './confirmation.entity';

const status = z.enum(CONFIRMATION_STATUSES);

export const confirmationSchema = withActions(
  'confirmations',
  z.object({
    id: z.string(),
    bankFileId: z.string(),
    fileName: z.string().nullable().describe('The ACH file that it is about.'),
    achFileId: z.string().nullable(),
    status: status.describe('`waiting` until its ACH file is known. `disputed` where some verdicts were not applied.'),
    receivedOn: shownDate,
    acceptedCount: z.int(),
    rejectedCount: z.int(),
    repeatedCount: z.int(),
    disputedCount: z.int(),
    disputedCents: z.int(),
    disputes: z.array(z.string()).describe('The first 100.'),
    resolvedBy: z.string().nullable(),
    resolution: z.string().nullable(),
  }),
);

export const confirmationsQuery = listQuery({ status, achFileId: field.id, bankFileId: field.id });
export type ConfirmationsQuery = z.output<typeof confirmationsQuery>;
