import { field, shownDate, shownTime } from '@fisc/http';
import { z } from 'zod';
import { portalField } from '../../fields';

const period = z.strictObject({ from: field.date, to: field.date });
const inOrder = <Schema extends z.ZodType<{ from: string; to: string }>>(schema: Schema) =>
  schema.refine(({ from, to }) => from <= to, { path: ['to'], error: 'is before `from`' });
const agency = field.agency.optional();

export const periodQuery = inOrder(period);
export const agencyQuery = inOrder(period.extend({ agency }));
export const divisionQuery = inOrder(period.extend({ agency, division: portalField.division.optional() }));
export type ReportQuery = z.output<typeof divisionQuery>;

const cents = z.int();
const reportOf = <Row extends z.ZodRawShape>(row: Row) =>
  z.object({ from: shownDate, to: shownDate, rows: z.array(z.object(row)) });

/** Each sign is the effect on cash. */
const flows = {
  receiptsCents: cents,
  refundsCents: cents,
  chargebacksCents: cents,
  adjustmentsCents: cents,
  feesCents: cents,
  netCents: cents,
};
const fund = { agency: z.string(), fund: z.string() };

export const dailyReport = reportOf({
  settlementDay: shownDate,
  stream: portalField.stream,
  status: z.enum(['open', 'carried', 'transferred']),
  ...flows,
});
export const fundsReport = reportOf({ ...fund, ...flows });
export const depositsReport = reportOf({
  expectedOn: shownDate,
  stream: portalField.stream,
  transferId: z.string(),
  ...fund,
  ...flows,
});
export const defaultsReport = reportOf({
  division: z.string(),
  chargeId: z.string(),
  itemType: z.string(),
  description: z.string(),
  lines: z.int(),
  amountCents: cents,
});

export const feesReport = z.object({
  from: shownDate,
  to: shownDate,
  collectedCents: cents,
  returnedCents: cents.describe('By refunds and chargebacks. Like the costs, it is negative.'),
  processingFeesCents: cents,
  transferFeesCents: cents,
  surplusCents: cents,
  openingCents: cents,
  transferredCents: cents.describe("To the portal's operator."),
  leftCents: cents.describe('For the next transfer to the operator.'),
});
export type FeesReport = z.output<typeof feesReport>;

const figures = z.object({
  payments: z.int(),
  collectedCents: cents,
  refundsCents: cents,
  chargebacksCents: cents,
  voidsCents: cents,
  processingFeesCents: cents.describe('Only the statewide report has any.'),
  netCents: cents,
});
export type Figures = z.output<typeof figures>;

const transactions = z.array(
  z.object({
    id: z.string(),
    paymentId: z.string(),
    settlementDay: shownDate,
    at: shownTime,
    division: z.string(),
    reference: z.string(),
    confirmationNumber: z.string(),
    method: portalField.method,
    amountCents: cents,
  }),
);

export const activityReport = z.object({
  from: shownDate,
  to: shownDate,
  summary: figures,
  divisions: z.array(figures.extend({ agency: z.string().nullable(), division: z.string().nullable() })),
  settled: transactions,
  chargebacks: transactions,
  refunds: transactions,
  complete: z.boolean().describe('False where a list was cut short. The summary always covers everything.'),
});
export type ActivityReport = z.input<typeof activityReport>;
