import { proofCheckSchema } from '@fisc/contracts';
import { field, listQuery, shownDate, shownTime } from '@fisc/http';
import { z } from 'zod';

export const proofParams = z.object({ date: field.date });

export const proofSchema = z.object({
  date: shownDate,
  balanced: z.boolean(),
  differenceCents: z.int().describe("The checks' differences, added up without their signs."),
  checks: z.array(proofCheckSchema),
});
export type Proof = z.output<typeof proofSchema>;

export const runSchema = proofSchema
  .omit({ checks: true })
  .extend({ id: z.string(), failedChecks: z.array(z.string()), provedAt: shownTime });
export type ProofRun = z.input<typeof runSchema>;

export const runsQuery = listQuery({ balanced: field.flag, from: field.date, to: field.date });
export type RunsQuery = z.output<typeof runsQuery>;
