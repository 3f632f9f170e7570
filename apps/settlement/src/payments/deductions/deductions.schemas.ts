import { field, listQuery, shownDate, shownTime } from '@fisc/http';
import { z } from 'zod';
import { MOST_LINES, portalField } from '../../fields';
import { allocationSchema } from '../../tables';

const { reference, amount, stream, division } = portalField;
const reason = field.reason.optional();

export const newRefund = z.strictObject({
  reference: reference.describe('Unique within the payment, for ever.'),
  lines: z
    .array(z.strictObject({ chargeId: portalField.nineDigits, amountCents: amount }))
    .min(1)
    .max(MOST_LINES),
  reason,
});
export type NewRefund = z.output<typeof newRefund>;

export const newChargeback = z.strictObject({
  reference: reference.describe("Unique within the payment's division, for ever."),
  paymentId: field.id,
  amountCents: amount,
  settlementDay: field.date,
  reason,
});
export type NewChargeback = z.output<typeof newChargeback>;

export const newProcessingFee = z.strictObject({
  reference: reference.describe('Unique within the stream, for ever.'),
  stream,
  settlementDay: field.date,
  amountCents: amount,
});
export type NewProcessingFee = z.output<typeof newProcessingFee>;

export const processingFeeSchema = z.object({
  id: z.string(),
  reference: z.string(),
  stream,
  settlementDay: shownDate,
  statedDay: shownDate.describe('The day that it came for. It counts in a later one if that was closed.'),
  fiscalYear: z.int(),
  amountCents: z.int(),
  createdBy: z.string(),
  createdAt: shownTime,
});

const ofPayment = processingFeeSchema.extend({
  paymentId: z.string(),
  division: z.string(),
  agency: z.string().nullable(),
  reason: z.string().nullable(),
  allocations: z.array(allocationSchema).describe('What each coding block gives back.'),
});

export const refundSchema = ofPayment.extend({
  lines: z.array(z.object({ chargeId: z.string(), amountCents: z.int() })),
});

export const chargebackSchema = ofPayment.extend({
  excessCents: z.int().describe('Beyond what was left of the payment.'),
  flagged: z.boolean().describe('It has an excess.'),
});

const filters = { reference, stream, from: field.date.describe('The first settlement day.'), to: field.date };
const paymentFilters = { ...filters, paymentId: field.id, agency: field.agency, division };

export const processingFeesQuery = listQuery(filters);
export const refundsQuery = listQuery(paymentFilters);
export const chargebacksQuery = listQuery({ ...paymentFilters, flagged: field.flag });
export type DeductionsQuery = z.output<typeof chargebacksQuery>;
