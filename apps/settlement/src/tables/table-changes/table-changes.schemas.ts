import { field, listQuery, versionsField, withApproval } from '@fisc/http';
import { z } from 'zod';
import { datedRowSchema } from '../dated-rows/dated-row.schemas';

export const tableChangeSchema = withApproval(
  ['fund-distributions', 'charges', 'fee-schedules'],
  datedRowSchema,
).extend({
  kind: z.enum(['fund_distribution', 'charge', 'fee_schedule']),
  path: z.string().describe('Its own route, which also takes /approve and /reject.'),
  description: z.string(),
  replaces: z.string().nullable().describe('What is in force on its first day without it.'),
});

export const tableChangesQuery = listQuery({ agency: field.agency, importId: field.id });
export type TableChangesQuery = z.output<typeof tableChangesQuery>;

export const importApproval = z.strictObject({ importId: field.id, versions: versionsField });
export type ImportApproval = z.output<typeof importApproval>;

export const importRejection = z.strictObject({ importId: field.id, reason: field.reason });
export type ImportRejection = z.output<typeof importRejection>;

export const decidedSchema = z.object({ data: z.array(tableChangeSchema.omit({ replaces: true })) });
