import { shownTime, withActions } from '@fisc/http';
import { z } from 'zod';

export const jobSchema = withActions(
  'jobs',
  z.object({
    name: z.string(),
    schedule: z.string(),
    nextRunAt: shownTime.nullable(),
    lastRunAt: shownTime.nullable(),
    failures: z.int(),
    lastError: z.string().nullable(),
  }),
);

export const parkedEventSchema = withActions(
  'parked-events',
  z.object({
    id: z.string(),
    type: z.string(),
    key: z.string(),
    error: z.string().nullable().describe('Null for an event that only waits behind an earlier one of its key.'),
    parkedAt: shownTime,
    envelope: z.unknown(),
  }),
);

export const unparkedSchema = z.object({
  id: z.string(),
  handled: z.int().describe('How many events of the key were handled.'),
});
