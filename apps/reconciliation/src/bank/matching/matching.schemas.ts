import { field, listQuery, shownDate, shownTime, withActions } from '@fisc/http';
import { z } from 'zod';
import { LINE_STATUSES } from '../statements/bank-line';
import { CATEGORIES, MATCH_KINDS, MATCH_STATUSES } from './bank-match.entity';
import { ITEM_KINDS } from './items';

export const MOST_MEMBERS = 1000;

const signedCents = z.int().describe("Its sign is its effect on the account's balance.");
const centsInQuery = z.coerce.number('expected a whole number of cents').pipe(field.cents).describe('With its sign.');
const days = { from: field.date, to: field.date };
const itemStatus = z.enum(['expected', 'overdue', 'matched']);

export const lineSchema = withActions(
  'bank-lines',
  z.object({
    id: z.string(),
    accountId: z.string(),
    maskedAccount: z.string(),
    statementId: z.string(),
    day: shownDate,
    typeCode: z.string(),
    typeName: z.string(),
    amountCents: signedCents,
    bankReference: z.string(),
    customerReference: z.string(),
    text: z.string(),
    status: z.enum(LINE_STATUSES),
    matchId: z.string().nullable(),
    isWarrant: z.boolean().describe('Positive pay accounts for it, so it has no match of its own.'),
    bankFileId: z.string(),
    line: z.int(),
  }),
);

export const linesQuery = listQuery({
  ...days,
  status: z.enum(LINE_STATUSES),
  accountId: field.id,
  statementId: field.id,
  matchId: field.id,
  amountCents: centsInQuery,
  q: field.text(60).describe('A part of its text or references.'),
});
export type LinesQuery = z.output<typeof linesQuery>;

export const itemSchema = withActions(
  'expected-items',
  z.object({
    id: z.string(),
    kind: z.enum(ITEM_KINDS),
    subjectId: z.string().describe('The id of the transfer, the ACH file or the return.'),
    description: z.string(),
    accountId: z.string().nullable(),
    amountCents: signedCents,
    expectedOn: shownDate,
    firstDay: shownDate.describe('From this day to `lastDay`, a line matches it by itself.'),
    lastDay: shownDate,
    status: itemStatus,
    matchId: z.string().nullable(),
  }),
);

export const itemsQuery = listQuery({
  ...days,
  status: itemStatus,
  open: field.flag.describe('Expected or overdue.'),
  kind: z.enum(ITEM_KINDS),
  subjectId: field.id,
  matchId: field.id,
  amountCents: centsInQuery,
});
export type ItemsQuery = z.output<typeof itemsQuery>;

export const candidatesSchema = z.object({
  data: z.array(
    z.object({
      lineIds: z.array(z.string()),
      itemIds: z.array(z.string()),
      description: z.string(),
      amountCents: signedCents,
      differenceCents: z.int().describe('The lines less the items.'),
      daysApart: z.int(),
    }),
  ),
});
export type Candidates = z.output<typeof candidatesSchema>;

export const matchSchema = withActions(
  'bank-matches',
  z.object({
    id: z.string(),
    kind: z.enum(MATCH_KINDS),
    status: z.enum(MATCH_STATUSES),
    lineIds: z.array(z.string()),
    itemIds: z.array(z.string()),
    bankDate: shownDate.describe('The day of its last line.'),
    bankCents: signedCents,
    differenceCents: z.int().describe('The lines less the items.'),
    category: z.enum(CATEGORIES).nullable(),
    reason: z.string().nullable(),
    matchedBy: z.string(),
    matchedAt: shownTime,
    undoneBy: z.string().nullable(),
    undoneAt: shownTime.nullable(),
    undoReason: z.string().nullable(),
  }),
);

export const matchesQuery = listQuery({ ...days, kind: z.enum(MATCH_KINDS), status: z.enum(MATCH_STATUSES) });
export type MatchesQuery = z.output<typeof matchesQuery>;

const ids = z
  .array(field.id)
  .min(1)
  .max(MOST_MEMBERS)
  .refine((all) => new Set(all).size === all.length, 'names an id twice');

export const matchBody = z.strictObject({
  lineIds: ids,
  itemIds: ids,
  reason: field.reason.optional().describe('Needed when the totals differ.'),
});
export type MatchBody = z.output<typeof matchBody>;

export const explainBody = z.strictObject({ category: z.enum(CATEGORIES).default('other'), reason: field.reason });
export type ExplainBody = z.output<typeof explainBody>;
