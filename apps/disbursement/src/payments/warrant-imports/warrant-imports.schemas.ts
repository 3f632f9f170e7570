import { listQuery, shownDate, shownTime, withApproval } from '@fisc/http';
import { z } from 'zod';
import { totalledImportResult } from '../../sheets/imports.schemas';
import { WARRANT_IMPORT_STATUSES } from './warrant-import.entity';

const status = z.enum(WARRANT_IMPORT_STATUSES);

export const warrantImportQuery = listQuery({ status });
export type WarrantImportQuery = z.output<typeof warrantImportQuery>;

export const warrantImportResult = totalledImportResult.extend({
  importId: z.string().nullable().describe('What a second person approves. Null for a dry run, or if nothing is new.'),
});

export const warrantImportSchema = withApproval(
  'warrant-imports',
  z.object({
    id: z.string(),
    status,
    statusReason: z.string().nullable(),
    warrantCount: z.int(),
    totalCents: z.int(),
    createdAt: shownTime,
    createdBy: z.string(),
    approvedBy: z.string().nullable(),
  }),
);

export const importedWarrantsSchema = z.object({
  warrants: z.array(
    z.object({
      number: z.string(),
      agency: z.string(),
      funds: z.array(z.string()),
      payeeName: z.string(),
      issuedOn: shownDate,
      expiresOn: shownDate,
      amountCents: z.int(),
    }),
  ),
});
