import { field, listQuery, shownDate, withActions } from '@fisc/http';
import { z } from 'zod';
import { RETURN_CAUSES, RETURN_KINDS, RETURN_STATUSES } from './ach-return.entity';

const kind = z.enum(RETURN_KINDS);
const status = z.enum(RETURN_STATUSES);

export const returnSchema = withActions(
  'ach-returns',
  z.object({
    id: z.string(),
    kind: kind.describe("`other` is a dishonored or contested return, a refused correction, or the bank's own reject."),
    code: z.string(),
    meaning: z.string(),
    originalTraceNumber: z.string().nullable(),
    amountCents: z.int(),
    payeeName: z.string(),
    maskedAccount: z.string(),
    receivedOn: shownDate,
    bankFileId: z.string(),
    line: z.int(),
    status,
    cause: z.enum(RETURN_CAUSES).nullable().describe('Why it did not match by itself.'),
    entryId: z.string().nullable(),
    disbursementId: z.string().nullable(),
    decidedBy: z.string().nullable(),
    reason: z.string().nullable(),
  }),
);

export const returnsQuery = listQuery({
  status,
  kind,
  bankFileId: field.id,
  disbursementId: field.id,
  from: field.date.describe('Received on or after this day.'),
  to: field.date,
  q: field.text(15).describe('An original trace number.'),
});
export type ReturnsQuery = z.output<typeof returnsQuery>;

export const entryCandidatesSchema = z.object({
  data: z.array(
    z.object({
      id: z.string(),
      kind: z.enum(['prenote', 'payment', 'reversal']),
      disbursementId: z.string().nullable(),
      traceNumber: z.string(),
      amountCents: z.int(),
      fileName: z.string(),
      sentOn: shownDate,
      hasSameTrace: z.boolean(),
      hasSameAccount: z.boolean(),
    }),
  ),
});

export const matchReturnBody = z.strictObject({ entryId: field.id, reason: field.reason });
export type MatchReturnBody = z.output<typeof matchReturnBody>;
