import { field, listQuery, shownDate, shownTime, withApproval } from '@fisc/http';
import { z } from 'zod';
import { PRENOTE_STATUSES } from './accounts/account';
import { mailCode, vendorNumber } from './payee-key';
import { ACH_STATUSES, CONFIRMATIONS, PAYEE_KINDS } from './payee.entity';

const MOST_ACCOUNTS = 3;
const accountType = z.enum(['checking', 'savings']);
const holder = z.enum(['business', 'consumer']);
const name = field.text(100);

const addressParts = z
  .strictObject({
    line1: field.text(100),
    line2: field.text(100),
    city: field.text(60),
    state: field.text(30),
    postalCode: field.text(12),
    country: field.text(60),
  })
  .partial();
const address = z.union([z.string().trim().min(1).max(400), addressParts], {
  error: 'expected text, or line1, line2, city, state, postalCode and country',
});

const authorization = z
  .strictObject({ reference: field.text(60), signedOn: field.date })
  .describe("The payee's signed authorization.");

const newAccount = z.strictObject({
  routingNumber: z.string().regex(/^\d{9}$/, 'expected nine digits'),
  accountNumber: z
    .string()
    .regex(/^(?=.*[1-9A-Za-z])[\dA-Za-z-]{1,17}$/, 'expected up to 17 digits, letters or hyphens, not all zeros'),
  type: accountType,
  holder: holder.optional().describe('The default is `consumer` for an employee, and `business` otherwise.'),
  authorization: authorization.optional(),
});
const splitAccount = newAccount.extend({ fixedCents: field.positiveCents.optional() });
export type NewAccount = z.output<typeof splitAccount>;

export const accountChange = z.strictObject({
  bankAccount: newAccount.optional(),
  bankAccounts: z
    .array(splitAccount)
    .min(1)
    .max(MOST_ACCOUNTS)
    .optional()
    .describe("Instead of `bankAccount`, for an employee's split pay: fixed amounts, then the account for the rest."),
  authorization: authorization.optional().describe('For each account that has none of its own.'),
});
export type AccountChange = z.output<typeof accountChange>;

export const newPayee = z.strictObject({
  vendorNumber,
  mailCode,
  name,
  kind: z.enum(PAYEE_KINDS),
  address: address.optional(),
  ...accountChange.shape,
});
export type NewPayee = z.output<typeof newPayee>;

export const payeeChange = z.strictObject({ name, address }).partial();
export type PayeeChange = z.output<typeof payeeChange>;

export const confirmationBody = z.strictObject({
  reference: field.text(60).optional().describe('Of the signed notice.'),
});
export type ConfirmationBody = z.output<typeof confirmationBody>;

export const payeeQuery = listQuery({
  q: field.text(100).describe('The start of a vendor number, or of words in the name.'),
  vendorNumber,
  mailCode,
  kind: z.enum(PAYEE_KINDS),
  achStatus: z.enum(ACH_STATUSES),
  confirmation: z.enum(CONFIRMATIONS),
  ach: z.enum(['prenoted', 'confirmed']).describe('Approved for ACH; or approved, with the first payment confirmed.'),
  approvable: field.flag.describe('Whether a second person can approve it today.'),
  onHold: field.flag,
});
export type PayeeQuery = z.output<typeof payeeQuery>;

const accountSchema = z.object({
  id: z.string(),
  routingNumber: z.string(),
  accountNumber: z.string().describe('Masked.'),
  type: accountType,
  holder,
  fixedCents: z.int().nullable(),
  authorization: z.object({ reference: z.string(), signedOn: shownDate }).nullable(),
  prenoteStatus: z.enum(PRENOTE_STATUSES),
});

export const payeeSchema = withApproval(
  'payees',
  z.object({
    id: z.string(),
    vendorNumber: z.string(),
    mailCode: z.string(),
    name: z.string(),
    kind: z.enum(PAYEE_KINDS),
    address: z.union([z.string(), addressParts]).nullable(),
    achStatus: z.enum(ACH_STATUSES),
    confirmation: z.enum(CONFIRMATIONS).nullable().describe('Null for a payee that is no vendor.'),
    approvableOn: shownDate.nullable(),
    activeOn: shownDate.nullable().describe('The first day on which the account, once approved, can be paid.'),
    bankAccount: accountSchema.nullable().describe('The only account, or the one that takes the rest.'),
    bankAccounts: z.array(accountSchema),
    firstPaymentId: z.string().nullable().describe('Not shown to an agency.'),
    onHold: z.boolean().describe('All payments are stopped.'),
    holdReason: z.string().nullable(),
    heldBy: z.string().nullable(),
    accountEnteredBy: z.string().nullable(),
    accountEnteredOn: shownDate.nullable(),
    approvedBy: z.string().nullable(),
    createdAt: shownTime,
    createdBy: z.string(),
  }),
);
export type PayeeView = z.input<typeof payeeSchema>;

export const accountNumbersSchema = z.object({
  accounts: z.array(z.object({ id: z.string(), routingNumber: z.string(), accountNumber: z.string() })),
});

export const approvalsSchema = z.object({
  approved: z.int(),
  leftForSecondPerson: z.int().describe('Those that are due, but whose account the caller entered.'),
});
