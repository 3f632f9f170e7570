import { z } from 'zod';
import { type BlockKey, blockOf, type Share } from './block';

const code = z.string().optional();

/** A code that a block lacks is left out. */
export const allocationSchema = z.object({
  agency: z.string(),
  fund: z.string(),
  organization: code,
  subOrganization: code,
  activity: code,
  revenueSource: code,
  subRevenue: code,
  object: code,
  project: code,
  reportingCategory: code,
  location: code,
  amountCents: z.int(),
});
export type Allocation = z.output<typeof allocationSchema>;

type Codes = Omit<Allocation, 'amountCents'>;
const shownCodes = new Map<BlockKey, Codes>();

export function allocationOf({ block, amountCents }: Share): Allocation {
  let codes = shownCodes.get(block);
  if (!codes) {
    codes = Object.fromEntries(Object.entries(blockOf(block)).filter(([, value]) => value !== null)) as Codes;
    shownCodes.set(block, codes);
  }
  return { amountCents, ...codes };
}
