import { field, shownDate } from '@fisc/http';
import { z } from 'zod';
import { PDTS } from '../../claims';
import { DISBURSEMENT_STATUSES, METHODS } from '../../payment-words';
import { CORRECTION_STATUSES, RETURNED_CASH } from '../../payments';

export const WARRANT_STATUSES = ['issued', 'paid', 'cancelled', 'stopped', 'expired'] as const;

const days = z.strictObject({ from: field.date, to: field.date });
const inOrder = <Schema extends z.ZodType<{ from?: string; to?: string }>>(schema: Schema) =>
  schema.refine(({ from, to }) => !from || !to || from <= to, { path: ['to'], error: 'is before `from`' });
const agency = field.agency.optional();

export const periodQuery = inOrder(days);
export const agencyQuery = inOrder(days.extend({ agency }));
export const warrantQuery = inOrder(
  z.strictObject({
    from: field.date.optional().describe('Issued on or after.'),
    to: field.date.optional().describe('Issued on or before.'),
    agency,
    status: z.enum(WARRANT_STATUSES).optional().describe('`issued` lists the outstanding warrants.'),
  }),
);
export type PeriodQuery = z.output<typeof periodQuery>;
export type AgencyQuery = z.output<typeof agencyQuery>;
export type WarrantQuery = z.output<typeof warrantQuery>;

const period = { from: shownDate, to: shownDate };
const totals = { count: z.int(), totalCents: z.int() };
const status = z.enum(DISBURSEMENT_STATUSES);
const payee = { vendorNumber: z.string().nullable(), mailCode: z.string().nullable(), payeeName: z.string() };
const payment = { disbursementId: z.string(), number: z.string(), issuedOn: shownDate, agency: z.string(), ...payee };

export const paymentNumbersReport = z.object({
  ...period,
  ...totals,
  rows: z.array(z.object({ ...payment, method: z.enum(METHODS), status, amountCents: z.int() })),
});
export type PaymentNumbers = z.output<typeof paymentNumbersReport>;

export const achPayeesReport = z.object({
  ...period,
  agencies: z.array(z.object({ agency: z.string(), ...totals })).describe('Payments, not lines, are counted.'),
  rows: z.array(
    z.object({
      ...payment,
      documentNumber: z.string(),
      lineNumber: z.int(),
      fund: z.string(),
      lineCents: z.int(),
      paymentCents: z.int().describe('The same on each line of a payment.'),
      pdt: z.enum(PDTS),
      status,
    }),
  ),
});
export type AchPayees = z.output<typeof achPayeesReport>;

const transmitted = z.object({
  fileId: z.string(),
  fileName: z.string(),
  sentOn: shownDate.nullable(),
  issuedOn: shownDate,
  settlesOn: shownDate.describe("The bank's date once it has confirmed, and the effective date until then."),
  ...totals,
  rejectedCount: z.int(),
  rejectedCents: z.int().describe('The part of the total that the bank rejected.'),
});
export const transmittalReport = z.object({
  ...period,
  ...totals,
  rows: z.array(transmitted),
  reversals: z.array(transmitted).describe('Debits, which are not in the total.'),
});
export type Transmittal = z.output<typeof transmittalReport>;

const answer = {
  receivedOn: shownDate,
  code: z.string(),
  description: z.string(),
  kind: z.enum(['payment', 'prenote', 'reversal']),
  traceNumber: z.string(),
  disbursementId: z.string().nullable(),
  number: z.string().nullable(),
  agency: z.string().nullable().describe('Null for a prenote.'),
  ...payee,
};
export const returnsReport = z.object({
  ...period,
  returns: z.array(
    z.object({
      ...answer,
      amountCents: z.int().describe('Negative for a returned reversal, which takes the money out again.'),
      returnedCash: z.enum(RETURNED_CASH).nullable(),
      reissueNumber: z.string().nullable(),
    }),
  ),
  corrections: z.array(z.object({ ...answer, status: z.enum(CORRECTION_STATUSES) })),
});
export type ReturnsAndCorrections = z.output<typeof returnsReport>;

export const warrantsReport = z.object({
  date: shownDate.describe('Statuses are those of today.'),
  statuses: z.array(z.object({ status, ...totals })),
  rows: z.array(
    z.object({
      ...payment,
      status,
      paidOn: shownDate.nullable(),
      expiresOn: shownDate,
      reason: z.string().nullable(),
      reissueNumber: z.string().nullable(),
      amountCents: z.int(),
    }),
  ),
});
export type WarrantStatus = z.output<typeof warrantsReport>;
