import { field } from '@fisc/http';
import { z } from 'zod';
import { MOST_LINES, portalField } from '../../fields';

const ITEM = /^(\d+)(?:x(\d+))?(?::(\d+))?$/;

const item = z
  .string()
  .regex(ITEM, 'expected a charge ID such as 1, with a quantity as in 1x2, or with cents as in 7:2500')
  .transform((text) => {
    const [, chargeId = '', quantity = 1, cents] = ITEM.exec(text) ?? [];
    return { chargeId, quantity: Number(quantity), ...(cents && { amountCents: Number(cents) }) };
  })
  .pipe(
    z.object({
      chargeId: portalField.nineDigits,
      quantity: portalField.quantity,
      amountCents: portalField.amount.optional(),
    }),
  );

export const quoteQuery = z.strictObject({
  division: portalField.division,
  method: portalField.method,
  items: z
    .string()
    .describe('Charge IDs between commas. `3x2` is two of charge 3, and `7:2500` is $25.00 where the payer sets it.')
    .transform((items) => items.split(','))
    // Each can bring a fee's line with it.
    .pipe(z.array(item).max(MOST_LINES / 2)),
  on: field.date.optional().describe('Today by default.'),
});
export type QuoteQuery = z.output<typeof quoteQuery>;

export const quoteSchema = z.object({
  lines: z
    .array(z.object({ chargeId: z.string(), quantity: z.int(), amountCents: z.int() }))
    .describe('Ready to post.'),
  descriptions: z.record(z.string(), z.string()).describe('By charge ID.'),
  subtotalCents: z.int(),
  feeCents: z.int(),
  totalCents: z.int(),
});
export type Quote = z.output<typeof quoteSchema>;
