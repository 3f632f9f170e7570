import { z } from 'zod';
import { flag, listOf, optional, section, setting, timeOfDay, whole } from '../setting';

const ascii = (longest: number) =>
  z.string().regex(new RegExp(`^(?=.*[^ 0])[ -~]{1,${longest}}$`), `expected up to ${longest} plain characters`);
const nineDigits = z.string().regex(/^\d{9}$/, 'expected nine digits');
const code = z.string().regex(/^[0-9A-Z]{1,10}$/, 'expected up to ten digits or capitals');
const monthAndDay = z.string().regex(/^(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/, 'expected a day such as 08-31');
const returnCodes = listOf(z.string().regex(/^R\d\d$/, 'expected codes such as R06'));
const days = whole(0, 3650);

export const disbursementSettings = section('Disbursement', {
  payeeWaitDays: setting('FISC_PAYEE_WAIT_DAYS', days, '15', 'Calendar days from entering an account to approving it.'),
  employeeWaitDays: setting(
    'FISC_EMPLOYEE_WAIT_DAYS',
    days,
    '12',
    "Calendar days until an employee's account is active.",
  ),
  prenoteChangedEmployeeAccounts: setting(
    'FISC_PRENOTE_CHANGED_EMPLOYEE_ACCOUNTS',
    flag,
    'true',
    "Whether an employee's changed account is prenoted again.",
  ),
  reviewMultiple: setting(
    'FISC_REVIEW_MULTIPLE',
    whole(1),
    '10',
    "An ACH payment over this many times the payee's largest is listed for review.",
  ),
  reviewWaitCents: setting(
    'FISC_REVIEW_WAIT_CENTS',
    whole(),
    '10000000',
    'A listed payment of this much or more waits for its review.',
  ),
  lapseEndsOn: setting(
    'FISC_LAPSE_ENDS_ON',
    monthAndDay,
    '08-31',
    'The last day on which the old budget year can be charged.',
  ),
  payCycleAt: setting('FISC_PAY_CYCLE_AT', timeOfDay, '19:00', 'When the pay cycle runs on banking days.'),
  settlementDays: setting(
    'FISC_ACH_SETTLEMENT_DAYS',
    whole(1, 2),
    '2',
    'Banking days from sending a payment to its settlement.',
  ),
  redemptionAt: setting(
    'FISC_REDEMPTION_AT',
    timeOfDay,
    '06:00',
    'When payments become paid or reversed, and warrants expire.',
  ),
  firstPaymentNumber: setting(
    'FISC_FIRST_PAYMENT_NUMBER',
    whole(1, 999_999_999),
    '100000001',
    'Payments and warrants share one series of nine digits, which never goes below this.',
  ),
  keepAccountReturnCodes: setting(
    'FISC_KEEP_ACCOUNT_RETURN_CODES',
    returnCodes,
    'R06,R24',
    "Returns that leave the payee's account in place and forbid a reissue.",
  ),
  reversalLateDays: setting(
    'FISC_REVERSAL_LATE_DAYS',
    days,
    '5',
    'A reversal requested more days than this after issue is marked late.',
  ),
  reversalWaitDays: setting(
    'FISC_REVERSAL_WAIT_DAYS',
    days,
    '2',
    "Banking days from a reversal's settlement until the payment is reversed.",
  ),
  reverseEmployeeDeposits: setting(
    'FISC_REVERSE_EMPLOYEE_DEPOSITS',
    flag,
    'false',
    "Whether employees' deposits can be reversed.",
  ),
  warrantLifeDays: setting('FISC_WARRANT_LIFE_DAYS', whole(1, 3650), '180', 'Days from issue until a warrant expires.'),
});

export const achSettings = section('ACH files', {
  routingNumber: optional(
    'FISC_BANK_ROUTING_NUMBER',
    nineDigits,
    "The servicing bank's. It begins every trace number.",
  ),
  immediateDestination: optional(
    'FISC_ACH_IMMEDIATE_DESTINATION',
    ascii(10),
    'Where the bank asks for something other than its routing number.',
  ),
  destinationName: setting(
    'FISC_ACH_DESTINATION_NAME',
    ascii(23),
    'SERVICING BANK',
    "The bank's name in the file header.",
  ),
  immediateOrigin: optional(
    'FISC_ACH_IMMEDIATE_ORIGIN',
    ascii(10),
    'Where the bank asks for something other than the company ID.',
  ),
  originName: setting('FISC_ACH_ORIGIN_NAME', ascii(23), 'STATE TREASURY', "The state's name in the file header."),
  companyId: optional('FISC_ACH_COMPANY_ID', ascii(10), 'The ID that the bank gave the state.'),
  companyName: setting('FISC_ACH_COMPANY_NAME', ascii(16), 'STATE TREASURY', 'The payer, as payees see it.'),
  balanced: setting(
    'FISC_ACH_BALANCED',
    flag,
    'false',
    "Whether each batch ends with an offset against the state's account.",
  ),
  lineEnding: setting(
    'FISC_ACH_LINE_ENDING',
    z.enum(['lf', 'crlf', 'none']),
    'lf',
    'What follows each record: lf, crlf or none.',
  ),
  padToBlocks: setting('FISC_ACH_PAD_TO_BLOCKS', flag, 'true', 'Whether records of nines fill the last block of ten.'),
  needsRelease: setting('FISC_ACH_NEEDS_RELEASE', flag, 'false', 'Whether a file waits for a person to release it.'),
  firstTraceSequence: setting(
    'FISC_ACH_FIRST_TRACE_SEQUENCE',
    whole(1, 9_999_999),
    '1',
    "Where the very first file's trace numbers start.",
  ),
  traceReuseDays: setting('FISC_ACH_TRACE_REUSE_DAYS', days, '180', 'Days before a trace number can be used again.'),
});

export const journalSettings = section('Journal', {
  cash: setting('FISC_GL_CASH', code, '0070', 'Cash with the Treasurer.'),
  returnedItems: setting('FISC_GL_RETURNED_ITEMS', code, '0583', 'Returned item clearing.'),
  warrantsOutstanding: setting('FISC_GL_WARRANTS_OUTSTANDING', code, '1011', 'Warrants outstanding.'),
  achOutstanding: setting('FISC_GL_ACH_OUTSTANDING', code, '1012', 'ACH outstanding.'),
  claimsPayable: setting('FISC_GL_CLAIMS_PAYABLE', code, '1211', 'Claims payable.'),
  unappliedCredits: setting('FISC_GL_UNAPPLIED_CREDITS', code, '1290', 'Money that came back twice.'),
  cashExpenditure: setting('FISC_GL_CASH_EXPENDITURE', code, '3500', 'Cash expenditure.'),
  accruedExpenditure: setting('FISC_GL_ACCRUED_EXPENDITURE', code, '3501', 'Accrued expenditure.'),
  releaseCode: setting('FISC_TC_CLAIM_RELEASED', code, '280', 'The transaction code of a released claim.'),
  issueCode: setting('FISC_TC_ACH_ISSUED', code, '481', 'The transaction code of an issued ACH payment.'),
  redemptionCode: setting('FISC_TC_ACH_PAID', code, '486', 'The transaction code of a paid one.'),
});
