import { field, shownDate } from '@fisc/http';
import { z } from 'zod';

const traceNumber = z.string().regex(/^\d{15}$/, 'expected a trace number of 15 digits');

export const returnBody = z.strictObject({
  traceNumber,
  code: z.string().regex(/^R\d\d$/, 'expected a return code such as R03'),
});
export type ReturnBody = z.output<typeof returnBody>;

export const correctionBody = z.strictObject({
  traceNumber,
  code: z
    .enum(['C01', 'C02', 'C03', 'C04', 'C05', 'C06', 'C07', 'C09'])
    .describe('Give the corrected values that the code calls for.'),
  routingNumber: field.text(9).optional(),
  accountNumber: field.text(17).optional(),
  accountType: z.enum(['checking', 'savings']).optional(),
  name: field.text(22).optional(),
  identificationNumber: field.text(22).optional(),
});
export type CorrectionBody = z.output<typeof correctionBody>;

export const warrantBody = z.strictObject({
  warrantNumber: z.string().regex(/^\d{1,15}$/, 'expected up to 15 digits'),
  amountCents: field.positiveCents,
  payeeName: field.text(120).optional().describe('As the bank reads it on the paper.'),
});
export type WarrantBody = z.output<typeof warrantBody>;

export const amountBody = z.strictObject({ amountCents: field.positiveCents, description: field.text(80).optional() });
export type AmountBody = z.output<typeof amountBody>;

export const answerSchema = z.object({
  fileName: z.string().describe('In `bank/from-bank`.'),
  traceNumber: z.string(),
  code: z.string(),
  amountCents: z.int(),
  settlesOn: shownDate,
});

export const postingSchema = z.object({
  bankReference: z.string(),
  bookedOn: shownDate.describe("It shows on this day's statement, which comes the next banking morning."),
  typeCode: z.string(),
  amountCents: z.int().describe('Its sign is its effect on the balance.'),
  customerReference: z.string().nullable(),
  text: z.string(),
});
