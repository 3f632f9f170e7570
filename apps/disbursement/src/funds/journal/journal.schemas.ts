import { field, listQuery, shownDate } from '@fisc/http';
import { z } from 'zod';
import { JOURNAL_EVENTS } from './postings';

export const journalQuery = listQuery({
  agency: field.agency,
  fund: field.code(10),
  account: field.code(10),
  event: z.enum(JOURNAL_EVENTS),
  claimId: field.id,
  disbursementId: field.id,
  from: field.date,
  to: field.date,
});
export type JournalQuery = z.output<typeof journalQuery>;

export const journalEntrySchema = z.object({
  id: z.string(),
  postedOn: shownDate,
  event: z.enum(JOURNAL_EVENTS),
  transactionCode: z.string().nullable(),
  agency: z.string(),
  fund: z.string(),
  amountCents: z.int(),
  debits: z.array(z.string()).describe('Each of these accounts is debited with the amount.'),
  credits: z.array(z.string()).describe('Each of these accounts is credited with the amount.'),
  claimId: z.string().nullable(),
  disbursementId: z.string().nullable(),
});

export const trialBalanceQuery = z.strictObject({
  date: field.date.optional().describe('Postings up to and including this day. The default is today.'),
  fund: field.code(10).optional(),
  agency: field.agency.optional(),
});
export type TrialBalanceQuery = z.output<typeof trialBalanceQuery>;

const balanceSchema = z.object({
  fund: z.string(),
  account: z.string(),
  name: z.string(),
  debitCents: z.int(),
  creditCents: z.int(),
  balanceCents: z.int().describe('Debits less credits.'),
});

export const trialBalanceSchema = z.object({ date: shownDate, accounts: z.array(balanceSchema) });
export type TrialBalance = z.output<typeof trialBalanceSchema>;
