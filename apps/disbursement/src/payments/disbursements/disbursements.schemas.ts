import { daysBetween } from '@fisc/calendar';
import { field, listQuery, shownDate, withActions } from '@fisc/http';
import { z } from 'zod';
import { PDTS } from '../../claims';
import { DISBURSEMENT_STATUSES, METHODS } from '../../payment-words';
import { RETURNED_CASH } from './disbursement.entity';

const MOST_DAYS = 366;

export const disbursementSchema = withActions(
  'disbursements',
  z.object({
    id: z.string(),
    number: z.string(),
    method: z.enum(METHODS),
    status: z.enum(DISBURSEMENT_STATUSES),
    statusReason: z.string().nullable(),
    agency: z.string(),
    payeeId: z.string().nullable(),
    payeeName: z.string(),
    pdt: z.enum(PDTS).nullable(),
    amountCents: z.int(),
    issuedOn: shownDate,
    settlesOn: shownDate.nullable().describe('Null until the bank has accepted an ACH payment.'),
    paidOn: shownDate.nullable(),
    expiresOn: shownDate.nullable(),
    traceNumber: z.string().nullable(),
    secCode: z.string().nullable(),
    fileId: z.string().nullable(),
    cycleId: z.string().nullable(),
    returnCode: z.string().nullable(),
    returnedCash: z.enum(RETURNED_CASH).nullable().describe('Where the money of a returned or reversed payment is.'),
    reissueOf: z.string().nullable(),
    reissuedAs: z.string().nullable(),
  }),
);

export const disbursementDetailSchema = disbursementSchema.extend({
  lines: z.array(
    z.object({
      claimId: z.string().nullable(),
      documentNumber: z.string().nullable(),
      lineNumber: z.int().nullable(),
      fund: z.string(),
      object: z.string().nullable(),
      invoiceNumber: z.string().nullable(),
      invoiceDate: shownDate.nullable(),
      purchaseOrder: z.string().nullable(),
      amountCents: z.int(),
    }),
  ),
});
export type DisbursementDetail = z.output<typeof disbursementDetailSchema>;

export const disbursementQuery = listQuery({
  payeeId: field.id,
  claimId: field.id,
  agency: field.agency,
  method: z.enum(METHODS),
  status: z.enum(DISBURSEMENT_STATUSES),
  returnedCash: z.enum(RETURNED_CASH),
  q: field.text(100).describe('A payment, warrant, trace, claim or invoice number.'),
  from: field.date.describe('Issued on or after.'),
  to: field.date.describe('Issued on or before.'),
});
export type DisbursementQuery = z.output<typeof disbursementQuery>;

export const dailyQuery = z
  .strictObject({ from: field.date, to: field.date, agency: field.agency.optional() })
  .refine(({ from, to }) => !(to < from || daysBetween(from, to) >= MOST_DAYS), {
    path: ['to'],
    error: `expected a day from \`from\` to ${MOST_DAYS - 1} days later`,
  });
export type DailyQuery = z.output<typeof dailyQuery>;

export const dailySchema = z.object({
  days: z.array(
    z.object({
      date: shownDate,
      achCount: z.int(),
      achCents: z.int(),
      warrantCount: z.int(),
      warrantCents: z.int(),
      totalCents: z.int(),
    }),
  ),
});
