import { z } from 'zod';

/** $99,999,999,999.99: 900 such amounts still add up exactly in a JavaScript number. */
export const MOST_CENTS = 9_999_999_999_999;

const isPlausibleYear = (text: string) => text >= '1970' && text < '2200';
const IMPLAUSIBLE_YEAR = 'expected a year from 1970 to 2199';
const cents = z.int({ error: (issue) => (issue.input === undefined ? undefined : 'expected a whole number of cents') });

/** Building blocks of requests. */
export const field = {
  id: z.guid('expected an id, which is a UUID').toLowerCase(),
  cents: cents.min(-MOST_CENTS).max(MOST_CENTS),
  positiveCents: cents.min(1, 'expected at least 1 cent').max(MOST_CENTS),
  date: z.iso.date('expected a date such as 2027-01-04').refine(isPlausibleYear, IMPLAUSIBLE_YEAR),
  time: z.iso
    .datetime({ offset: true, error: 'expected a time with its offset, such as 2027-01-04T17:59:59-06:00' })
    .refine(isPlausibleYear, IMPLAUSIBLE_YEAR)
    .transform((text) => new Date(text)),
  agency: z.string().regex(/^[0-9A-Z]{3}$/, 'expected an agency code of three digits or capitals'),
  /** A line of text. */
  text: (longest: number) =>
    z
      .string()
      .trim()
      .min(1, 'cannot be empty')
      .max(longest)
      .regex(/^\P{Cc}*$/u, 'cannot hold a line break or a control character'),
  /** A code of a fixed-width file. */
  code: (longest: number) =>
    z.string().regex(new RegExp(`^[0-9A-Z]{1,${longest}}$`), `expected up to ${longest} digits or capitals`),
  reason: z.string().trim().min(1, 'cannot be empty').max(500),
  /** In a query, where everything is text. */
  flag: z.stringbool({ error: 'expected true or false' }),
};

/** A time in an answer: a Date, or text where it came through JSON in SQL. */
export const shownTime = z
  .union([z.date(), z.string()])
  .transform((time) => new Date(time).toISOString())
  .pipe(z.string().meta({ format: 'date-time' }));

export const shownDate = z.string().meta({ format: 'date' });

export const reasonBody = z.strictObject({ reason: field.reason });
export type ReasonBody = z.output<typeof reasonBody>;
