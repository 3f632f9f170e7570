import { storySchema } from '@fisc/contracts';
import { field } from '@fisc/http';
import { z } from 'zod';

export const traceQuery = z.strictObject({
  q: field
    .text(100)
    .describe("A confirmation, claim, invoice, payment, warrant or trace number, the portal's reference, or an id."),
});

export const traceSchema = storySchema.pick({
  type: true,
  id: true,
  title: true,
  status: true,
  amountCents: true,
  steps: true,
});
export type Trace = z.output<typeof traceSchema>;
