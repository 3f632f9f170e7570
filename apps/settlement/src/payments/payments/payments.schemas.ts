import { batchItems, field, listQuery, shownDate, withActions } from '@fisc/http';
import { z } from 'zod';
import { MOST_LINES, MOST_PAYMENT_CENTS, portalField } from '../../fields';
import { allocationSchema } from '../../tables';
import { PAYMENT_STATUSES } from './payment.entity';

const { division, method, stream, reference } = portalField;
const time = z.string().meta({ format: 'date-time' });

export const newLines = z
  .array(
    z.strictObject({
      chargeId: portalField.nineDigits,
      quantity: portalField.quantity.default(1),
      amountCents: portalField.amount.describe('For the whole line.'),
      itemKey: field.text(100).optional().describe("Links the line to the application's own record."),
    }),
  )
  .min(1)
  .max(MOST_LINES)
  .refine(
    (lines) => !(lines.reduce((sum, line) => sum + line.amountCents, 0) > MOST_PAYMENT_CENTS),
    'add up to more than $99,999,999.99',
  );

const payer = z
  .strictObject({ name: field.text(200), email: field.text(200), phone: field.text(40), address: field.text(300) })
  .partial();

export const newPayment = z.strictObject({
  reference: reference.describe('Unique within the division, for ever.'),
  division,
  method,
  paidAt: field.time,
  lines: newLines,
  payer: z
    .union(
      [payer, field.text(200).transform((name) => payer.parse({ name }))],
      'expected a name, or {name, email, phone, address}',
    )
    .optional()
    .describe('Never card or account data.'),
});
export type NewPayment = z.output<typeof newPayment>;

export const paymentBatch = z.strictObject({ payments: batchItems(newPayment) });
export type PaymentBatch = z.output<typeof paymentBatch>;

const optionalText = z.string().optional();

export const paymentSchema = withActions(
  'payments',
  z.object({
    id: z.string(),
    status: z.enum(PAYMENT_STATUSES),
    confirmationNumber: z.string(),
    reference: z.string(),
    division: z.string(),
    agency: z.string().nullable(),
    method,
    stream,
    paidAt: time,
    postedAt: time,
    settlementDay: shownDate,
    fiscalYear: z.int(),
    totalCents: z.int(),
    refundedCents: z.int(),
    chargedBackCents: z.int(),
    lines: z.array(
      z.object({
        chargeId: z.string(),
        description: optionalText,
        itemType: optionalText,
        itemKey: optionalText,
        quantity: z.int(),
        amountCents: z.int(),
        refundableCents: z.int(),
        usedDefault: z.boolean().optional().describe("It was split by the agency's default distribution."),
      }),
    ),
    allocations: z.array(allocationSchema),
    problems: z
      .array(z.object({ code: z.string(), field: z.string(), message: z.string() }))
      .optional()
      .describe('The rules that it broke when it was posted.'),
    payer: z.object({ name: optionalText, email: optionalText, phone: optionalText, address: optionalText }).optional(),
  }),
);
export type PaymentView = z.output<typeof paymentSchema> & { actions: readonly string[] };

export const paymentsQuery = listQuery({
  q: field.text(200).describe("A confirmation number, reference, item key or id, or the start of the payer's name."),
  reference,
  status: z.enum(PAYMENT_STATUSES),
  agency: field.agency,
  division,
  method,
  settlementDay: field.date,
  from: field.date.describe('The first settlement day.'),
  to: field.date,
});
export type PaymentsQuery = z.output<typeof paymentsQuery>;
