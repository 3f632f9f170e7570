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

const templates = new Map<BlockKey, Allocation>();

export function allocationOf({ block, amountCents }: Share): Allocation {
  let template = templates.get(block);
  if (!template) {
    const codes = Object.entries(blockOf(block)).filter(([, value]) => value !== null);
    templates.set(block, (template = Object.fromEntries([...codes, ['amountCents', 0]]) as Allocation));
  }
  // A plain copy is several times faster than a spread beside another field.
  const allocation = { ...template };
  allocation.amountCents = amountCents;
  return allocation;
}
