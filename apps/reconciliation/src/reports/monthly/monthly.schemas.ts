import { field, shownDate } from '@fisc/http';
import { z } from 'zod';

export const monthParams = z.object({
  month: z.string().refine((month) => field.date.safeParse(`${month}-01`).success, 'expected a month such as 2027-01'),
});

export const OUTSTANDING_KINDS = ['transfer', 'ach_file', 'ach_return', 'warrant'] as const;

export const ACTIVITY_NAMES = {
  transfer: "The processor's transfers",
  ach_file: 'ACH payments, less rejections and reversals',
  ach_return: 'ACH returns',
  warrant: 'Warrants issued, less voids',
  paid_by_decision: 'Paid by decision beyond any warrant',
  bank_charge: 'Bank charges',
  interest: 'Interest',
  other: 'Other explained lines',
  match_difference: 'Differences accepted in matches',
};
export type ActivityKind = keyof typeof ACTIVITY_NAMES;

const signedCents = z.int().describe("Its sign is its effect on the account's balance.");
const item = z.object({ id: z.string(), day: shownDate, description: z.string(), amountCents: signedCents });

const accountSchema = z.object({
  accountId: z.string(),
  maskedAccount: z.string(),
  statementDay: shownDate.describe('Of the last final statement that it uses.'),
  isReconciled: z.boolean().describe("The month's last statement has come, no line is open, and nothing differs."),
  bankBalanceCents: z.int(),
  outstanding: z.array(item.extend({ kind: z.enum(OUTSTANDING_KINDS) })).describe('In the books, and not at the bank.'),
  outstandingCents: signedCents,
  adjustedBankBalanceCents: z.int(),
  openingBookBalanceCents: z.int(),
  activity: z.array(z.object({ kind: z.string(), description: z.string(), amountCents: signedCents })),
  bookBalanceCents: z.int(),
  unbooked: z.array(item.extend({ isOpen: z.boolean() })).describe('At the bank, and not in the books.'),
  unbookedCents: signedCents,
  adjustedBookBalanceCents: z.int(),
  differenceCents: z.int().describe('The adjusted bank balance less the adjusted book balance.'),
});
export type AccountReconciliation = z.output<typeof accountSchema>;

export const reconciliationSchema = z.object({
  month: z.string(),
  through: shownDate.describe("The month's last day, or today."),
  accounts: z.array(accountSchema),
});
export type BankReconciliation = z.output<typeof reconciliationSchema>;
