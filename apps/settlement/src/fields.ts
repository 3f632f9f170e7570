import { STREAMS } from '@fisc/contracts';
import { field } from '@fisc/http';
import { PERCENT_PATTERN } from '@fisc/money';
import { z } from 'zod';

export const METHODS = ['visa', 'mastercard', 'amex', 'echeck'] as const;
export type Method = (typeof METHODS)[number];

/** $99,999,999.99. With no more than this in a payment, a day's total stays exact. */
export const MOST_PAYMENT_CENTS = 9_999_999_999;
export const MOST_LINES = 100;

/** Building blocks of this service's requests. */
export const portalField = {
  division: z.string().regex(/^\w[\w.-]{0,39}$/, 'expected a division code of up to 40 letters, digits and hyphens'),
  /** A charge ID or an item type: `1` and `000000001` are the same. */
  nineDigits: z
    .string()
    .regex(/^\d{1,9}$/, 'expected up to nine digits')
    .overwrite((digits) => digits.padStart(9, '0')),
  method: z.enum(METHODS),
  stream: z.enum(STREAMS),
  reference: field.text(100),
  amount: field.positiveCents.max(MOST_PAYMENT_CENTS),
  quantity: z.int().min(1).max(1_000_000),
  percent: z.string().regex(PERCENT_PATTERN, 'expected a percentage as text, such as "33.33"'),
};
