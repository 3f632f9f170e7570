import { z } from 'zod';

/** What the bank said of one entry of an ACH file. */
export const achVerdictSchema = z.object({
  entryId: z.uuid(),
  status: z.enum(['accepted', 'rejected']),
  reason: z.string().nullable(),
  /** Null for a rejection, and where the bank names no date. */
  settlesOn: z.iso.date().nullable(),
});
export type AchVerdict = z.output<typeof achVerdictSchema>;
