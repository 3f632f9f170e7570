import { z } from 'zod';
import { event, partFields } from './event';
import { traceStepSchema } from './trace';

export const documentsCreated = event(
  'spi.documents-created',
  'CC documents were made for a transfer, or for an adjustment of it. Key: the transfer id.',
  {
    transferId: z.uuid(),
    ...partFields,
    documents: z.array(z.object({ id: z.uuid(), number: z.string(), agency: z.string(), totalCents: z.int() })),
  },
);

export const documentsApproved = event(
  'spi.documents-approved',
  "BFC approved CC documents, so their deposit's match can no longer be undone. Key: the transfer id.",
  { transferId: z.uuid(), documentIds: z.array(z.uuid()) },
);

/** The answer of spi to `GET /v1/ops/spi/steps?transferLineIds=`: what became of those totals, in SAAS. */
export const documentStepsSchema = z.object({ steps: z.array(traceStepSchema) });

/** So many ids fit in a URL with room to spare. */
export const MOST_LINE_IDS = 100;
