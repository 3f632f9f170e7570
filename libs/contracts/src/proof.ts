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
