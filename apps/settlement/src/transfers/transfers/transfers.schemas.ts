import { LINE_KINDS } from '@fisc/contracts';
import { field, listQuery, shownDate, shownTime } from '@fisc/http';
import { z } from 'zod';
import { portalField } from '../../fields';
import { allocationSchema } from '../../tables';

const { stream } = portalField;
const status = z.enum(['expected', 'matched']);

export const transferSchema = z.object({
  id: z.string(),
  stream,
  settlementDays: z
    .array(shownDate)
    .describe(
      'Ascending: the days that had activity, carried ones included, and last the banking day that closed them.',
    ),
  netCents: z.int(),
  transferFeeCents: z.int(),
  bankAmountCents: z.int().describe('Negative when the processor withdraws.'),
  expectedOn: shownDate,
  status,
  matchedOn: shownDate.nullable(),
  createdAt: shownTime,
});
export type Transfer = z.input<typeof transferSchema>;

export const transferWithLines = transferSchema.extend({
  lines: z.array(
    allocationSchema.extend({ id: z.string(), kind: z.enum(LINE_KINDS), adjustmentId: z.string().nullable() }),
  ),
});

export const transfersQuery = listQuery({
  stream,
  status,
  settlementDay: field.date,
  from: field.date.describe('Expected on or after this day.'),
  to: field.date,
});
export type TransfersQuery = z.output<typeof transfersQuery>;

export const lineItemSchema = z.object({
  id: z.string().describe('Of the payment, refund, chargeback or fee.'),
  type: z.enum(['payment', 'refund', 'chargeback', 'processing_fee', 'void']),
  reference: z.string(),
  paymentId: z.string().nullable(),
  confirmationNumber: z.string().nullable(),
  division: z.string().nullable(),
  settlementDay: shownDate,
  amountCents: z.int().describe("Its part of the line. The items add up to the line's amount."),
});

export const lineItemsQuery = listQuery({});
export type LineItemsQuery = z.output<typeof lineItemsQuery>;

export const closeSchema = z.object({
  id: z.string(),
  stream,
  through: shownDate,
  closedAt: shownTime,
  settlementDays: z.array(shownDate),
  carriedInCents: z.int(),
  activityCents: z.int(),
  netCents: z.int(),
  outcome: z.enum(['carried', 'transferred']),
  transferId: z.string().nullable(),
});

export const closesQuery = listQuery({ stream, from: field.date, to: field.date });
export type ClosesQuery = z.output<typeof closesQuery>;
