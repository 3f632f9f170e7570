import { z } from 'zod';

export const traceStepSchema = z.object({
  /** A time, or a date where only the day is known. */
  at: z.string(),
  /** Such as `payment`, `allocation`, `transfer`, `document`, `file`, `confirmation` or `bank_line`. */
  type: z.string(),
  id: z.string(),
  description: z.string(),
  amountCents: z.int().nullable(),
});
export type TraceStep = z.output<typeof traceStepSchema>;

/** One service's part of a story. The ids say where reconciliation finds the rest. */
export const storySchema = z.object({
  type: z.enum(['payment', 'claim', 'disbursement']),
  id: z.string(),
  title: z.string(),
  status: z.string(),
  amountCents: z.int(),
  steps: z.array(traceStepSchema),
  transferIds: z.array(z.string()),
  transferLineIds: z.array(z.string()),
  disbursementIds: z.array(z.string()),
});
export type Story = z.output<typeof storySchema>;

/** The answer of settlement and disbursement to `GET /v1/ops/{service}/stories?q=`. */
export const storiesSchema = z.object({ stories: z.array(storySchema) });
