import { z } from 'zod';

export const proofItemSchema = z.object({
  /** Such as `transfer`, `disbursement` or `bank_line`. */
  type: z.string(),
  id: z.string(),
  /** Names the item in the staff's words, and says what is wrong or awaited. */
  description: z.string(),
  amountCents: z.int(),
});
export type ProofItem = z.output<typeof proofItemSchema>;

export const proofCheckSchema = z.object({
  name: z.string(),
  description: z.string(),
  /** The sum of the items' differences without their signs, so that two faults cannot cancel out. */
  differenceCents: z.int(),
  /** What causes the difference. */
  items: z.array(proofItemSchema),
  /** Not yet due, and no difference. */
  inTransit: z.array(proofItemSchema),
});
export type ProofCheck = z.output<typeof proofCheckSchema>;

/** A figure that reconciliation and one other service both keep, and that only events hold in step. */
export const handoverSchema = z.object({
  kind: z.enum(['transfer', 'ach_file', 'rejection', 'return', 'outstanding_warrant']),
  id: z.string(),
  /** Its name or number, for staff. */
  name: z.string(),
  amountCents: z.int(),
  day: z.iso.date(),
  /** It changed today, so its event may still be on its way. */
  isFresh: z.boolean(),
});
export type Handover = z.output<typeof handoverSchema>;

/** The answer of a service to `GET /v1/ops/{service}/proof?date=`. Handovers are those of now, whatever the date. */
export const proofPartSchema = z.object({
  checks: z.array(proofCheckSchema),
  handovers: z.array(handoverSchema).optional(),
});
export type ProofPart = z.output<typeof proofPartSchema>;
