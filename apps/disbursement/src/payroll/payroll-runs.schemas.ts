import { field, importQuery, importResultSchema, listQuery, shownDate, shownTime, withApproval } from '@fisc/http';
import { MAX_ENTRY_CENTS } from '@fisc/nacha';
import { TABLE_LIMITS } from '@fisc/tables';
import { z } from 'zod';
import { childSupportSchema, warningSchema } from '../claims';
import { mailCode, vendorNumber } from '../payees';
import { DISBURSEMENT_STATUSES, METHODS } from '../payment-words';
import { ITEM_KINDS, RUN_STATUSES, RUN_TYPES } from './payroll-run.entity';

const TOO_LARGE = 'expected no more than $99,999,999.99';
const reference = z.string().regex(/^[\w./-]{1,20}$/, 'expected up to 20 letters, digits or hyphens, without spaces');

export const newItem = z.strictObject({
  kind: z.enum(ITEM_KINDS).default('net_pay'),
  vendorNumber,
  mailCode,
  fund: field.code(10),
  object: field.code(10),
  amountCents: field.cents
    .min(-MAX_ENTRY_CENTS, TOO_LARGE)
    .max(MAX_ENTRY_CENTS, TOO_LARGE)
    .describe("Negative for an adjustment, which the payee's other items must outweigh."),
  employeeNumber: vendorNumber.optional().describe('Whose pay a deduction or child support was withheld from.'),
  deductionCode: field.code(9).optional().describe("Each code is a line of its own on the vendor's remittance."),
  childSupport: childSupportSchema.optional().describe('Required for child support.'),
});
export type NewItem = z.output<typeof newItem>;

export const runHead = z.strictObject({
  agency: field.agency,
  reference: reference.describe("The payroll system's name for the run. Its claims are numbered REFERENCE-1 and on."),
  type: z.enum(RUN_TYPES).default('regular'),
  payDate: field.date,
  budgetYear: z.int().min(1970).max(2200).optional().describe("The default is the pay date's fiscal year."),
  controlTotalCents: field.positiveCents.describe('Of all items: net pay, child support and deductions.'),
  controlCount: z.int().min(1).optional().describe('Of all items.'),
});
export type RunHead = z.output<typeof runHead>;

export const newRun = runHead.extend({ items: z.array(newItem).min(1).max(TABLE_LIMITS.maxRows) });
export type NewRun = z.output<typeof newRun>;

/** Each stands in for a row above the file's header. */
export const runImportQuery = importQuery.extend({
  agency: field.agency.optional(),
  reference: reference.optional(),
  type: z.enum(RUN_TYPES).optional(),
  payDate: field.date.optional(),
  controlTotalCents: z.coerce.number().pipe(field.positiveCents).optional(),
});
export type RunImportQuery = z.output<typeof runImportQuery>;

export const runQuery = listQuery({
  status: z.enum(RUN_STATUSES),
  agency: field.agency,
  reference,
  type: z.enum(RUN_TYPES),
  payDate: field.date,
});
export type RunQuery = z.output<typeof runQuery>;

export const itemQuery = listQuery({
  kind: z.enum(ITEM_KINDS),
  payeeId: field.id,
  employeeNumber: vendorNumber.describe("One employee's net pay, and all that was withheld from it."),
});
export type ItemQuery = z.output<typeof itemQuery>;

const runFields = z.object({
  id: z.string(),
  agency: z.string(),
  reference: z.string(),
  type: z.enum(RUN_TYPES),
  payDate: shownDate,
  cycleOn: shownDate.describe('The night whose cycle pays it on time. It must be final by then.'),
  budgetYear: z.int(),
  status: z.enum(RUN_STATUSES),
  itemCount: z.int(),
  employeeCount: z.int(),
  netPayCents: z.int(),
  childSupportCents: z.int(),
  deductionCents: z.int(),
  controlTotalCents: z.int(),
  createdAt: shownTime,
  createdBy: z.string(),
  decidedAt: shownTime.nullable(),
  decidedBy: z.string().nullable().describe('Who made it final, or discarded it.'),
});
export const runSchema = withApproval('payroll-runs', runFields);
export type RunView = z.input<typeof runSchema>;

export const runImportResult = importResultSchema.extend({
  warnings: importResultSchema.shape.problems.describe('Columns and rows that were passed over.'),
  runId: z.string().nullable().describe('Null for a dry run.'),
});

const payeeFields = { payeeId: z.string(), payeeName: z.string(), vendorNumber: z.string(), mailCode: z.string() };

export const itemSchema = z.object({
  id: z.string(),
  position: z.int().describe('Its row in the file, or its place in the request, from 1.'),
  kind: z.enum(ITEM_KINDS),
  ...payeeFields,
  fund: z.string(),
  object: z.string(),
  amountCents: z.int(),
  employeeNumber: z.string().nullable(),
  deductionCode: z.string().nullable(),
  caseId: z.string().nullable(),
  documentNumber: z.string().nullable().describe('Of the claim that pays it.'),
  claimId: z.string().nullable().describe('Null until the run is final.'),
});
export type ItemView = z.input<typeof itemSchema>;

const lineSchema = z.object({
  documentNumber: z.string(),
  kind: z.enum(ITEM_KINDS),
  ...payeeFields,
  amountCents: z.int(),
  method: z.enum(METHODS).nullable().describe('Null for what is not being paid.'),
  note: z.string().nullable().describe('Why it waits, or what to look at.'),
});

export const runPreviewSchema = z.object({
  run: runFields,
  sentOn: shownDate.describe('The cycle that would pay it, if it were made final now.'),
  settlesOn: shownDate,
  achCount: z.int(),
  achCents: z.int(),
  warrantCount: z.int(),
  warrantCents: z.int(),
  waitingCount: z.int(),
  waitingCents: z.int(),
  warnings: z.array(warningSchema),
  lines: z.array(lineSchema),
});
export type RunPreview = z.input<typeof runPreviewSchema>;

export const registerSchema = z.object({
  run: runFields,
  lines: z
    .array(
      lineSchema.extend({
        claimId: z.string(),
        disbursementId: z.string().nullable(),
        number: z.string().nullable(),
        status: z.enum([...DISBURSEMENT_STATUSES, 'scheduled', 'waiting', 'held', 'withdrawn']),
        settlesOn: shownDate.nullable(),
      }),
    )
    .describe("They add up to a final run's control total. A reissue stands in the place of its original."),
});
export type Register = z.input<typeof registerSchema>;
