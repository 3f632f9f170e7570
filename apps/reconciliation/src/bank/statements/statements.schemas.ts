import { field, listQuery, shownDate } from '@fisc/http';
import { z } from 'zod';

export const accountsQuery = listQuery({});

export const accountSchema = z.object({
  id: z.string(),
  maskedNumber: z.string(),
  takesDeposits: z.boolean(),
  makesPayments: z.boolean(),
  lastDay: shownDate.nullable().describe('Of its latest final statement.'),
  closingCents: z.int().nullable(),
});

export const statementsQuery = listQuery({ accountId: field.id, from: field.date, to: field.date });
export type StatementsQuery = z.output<typeof statementsQuery>;

export const statementSchema = z.object({
  id: z.string(),
  accountId: z.string(),
  maskedAccount: z.string(),
  day: shownDate,
  isFinal: z.boolean().describe('Until it is, its lines are provisional.'),
  openingCents: z.int().nullable(),
  creditCents: z.int(),
  debitCents: z.int(),
  closingCents: z.int().nullable(),
  lineCount: z.int(),
  openCount: z.int().describe('Lines that are neither matched nor explained.'),
  bankFileId: z.string().describe('The latest file that stated it.'),
});
