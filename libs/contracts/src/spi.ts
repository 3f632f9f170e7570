import { z } from 'zod';
import { event, partFields } from './event';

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
