import { daysBetween, type IsoDate } from '@fisc/calendar';
import { shownDate } from '@fisc/http';
import { sumBy } from '@fisc/money';
import { z } from 'zod';

const BANDS = [
  { name: '0 to 7 days', from: 0, to: 7 },
  { name: '8 to 30 days', from: 8, to: 30 },
  { name: '31 to 90 days', from: 31, to: 90 },
  { name: 'Over 90 days', from: 91, to: Infinity },
];

const itemSchema = z.object({
  type: z.enum(['expected_item', 'bank_line']),
  id: z.string(),
  description: z.string(),
  since: shownDate.describe('The day on which it was expected, or on which the bank showed it.'),
  days: z.int(),
  amountCents: z.int(),
});
export type OpenItem = Omit<z.output<typeof itemSchema>, 'days'>;

export const ageingSchema = z.object({
  date: shownDate,
  bands: z.array(z.object({ name: z.string(), count: z.int(), overdueCents: z.int(), unexplainedCents: z.int() })),
  items: z.array(itemSchema),
});
export type Ageing = z.output<typeof ageingSchema>;

/** A band adds amounts without their signs, so that a missing deposit cannot hide a missing debit. */
export function ageingOf(open: OpenItem[], date: IsoDate): Ageing {
  const items = open.map((item) => ({ ...item, days: Math.max(0, daysBetween(item.since, date)) }));
  const bands = BANDS.map(({ name, from, to }) => {
    const within = items.filter(({ days }) => from <= days && days <= to);
    const total = (type: OpenItem['type']) =>
      sumBy(within, (item) => (item.type === type ? Math.abs(item.amountCents) : 0));
    return { name, count: within.length, overdueCents: total('expected_item'), unexplainedCents: total('bank_line') };
  });
  return { date, bands, items };
}
