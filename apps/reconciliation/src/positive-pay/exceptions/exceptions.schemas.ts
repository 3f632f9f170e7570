import { field, listQuery, shownDate, shownTime, withActions } from '@fisc/http';
import { EXCEPTION_REASONS } from '@fisc/settings';
import { z } from 'zod';
import { EXCEPTION_STATUSES } from './exception';

const status = z.enum(EXCEPTION_STATUSES);
const reason = z.enum([...EXCEPTION_REASONS, 'other']);

export const exceptionQuery = listQuery({
  status,
  reason,
  warrantNumber: field.text(30),
  disbursementId: field.id,
  from: field.date.describe('The first day of presentment.'),
  to: field.date,
  q: field.text(30).describe('A warrant number.'),
});
export type ExceptionQuery = z.output<typeof exceptionQuery>;

export const decisionBody = z.strictObject({ reason: field.reason.optional() });
export type DecisionBody = z.output<typeof decisionBody>;

export const exceptionSchema = withActions(
  'positive-pay-exceptions',
  z.object({
    id: z.string(),
    warrantNumber: z.string(),
    amountCents: z.int().describe('As presented.'),
    reason: reason.describe('With `other`, see `bankReason`.'),
    status,
    presentedOn: shownDate,
    payeeName: z.string().nullable().describe('As presented, where the bank says.'),
    bankReason: z.string().nullable().describe("In the words of the bank's exception file, if that reported it."),
    bankLineId: z.string().nullable(),
    disbursementId: z.string().nullable(),
    issuedAmountCents: z.int().nullable(),
    issuedPayeeName: z.string().nullable(),
    issuedOn: shownDate.nullable(),
    voidReason: z.enum(['cancelled', 'stopped', 'expired']).nullable(),
    awaitsDecision: z.boolean().describe('It is open, or was returned and its money is overdue, so it can be paid.'),
    payBlockedBy: z.enum(['reissued', 'already_paid']).nullable().describe('Why it can only be returned.'),
    createdAt: shownTime,
    decideBy: shownTime.describe('It is returned at this time if it is still open.'),
    returnableUntil: shownDate.describe('After this day the bank may no longer be able to return it.'),
    decidedBy: z.string().nullable(),
    decidedAt: shownTime.nullable(),
    decisionReason: z.string().nullable(),
    creditedOn: shownDate.nullable().describe('When the bank gave the money back.'),
  }),
);
export type ShownException = z.input<typeof exceptionSchema>;
