import { z } from 'zod';
import { flag, listOf, optional, secret, section, setting, text, timeOfDay, whole, wordsFor } from '../setting';
import { accountNumber } from './bank';

const CONFIRMATION_COLUMNS = ['fileName', 'traceNumber', 'status', 'reason', 'settlementDate', 'amount'] as const;

const typeCode = z.string().regex(/^\d{3}$/, 'expected a type code of three digits');

const namesOfCodes = z
  .string()
  .regex(/^(\s*\d{3}\s*=[^;=]+(;|$))+\s*$/, 'expected CODE=NAME, separated by semicolons')
  .transform((value) => [...value.matchAll(/(\d{3})\s*=([^;]+)/g)])
  .transform((pairs) => Object.fromEntries(pairs.map(([, code = '', name = '']) => [code, name.trim()])));

export const reconciliationSettings = section('Reconciliation', {
  uploadsNeedApproval: setting(
    'FISC_BANK_UPLOADS_NEED_APPROVAL',
    flag,
    'true',
    'An uploaded bank file waits for a second person. The sandbox turns this off.',
  ),
  depositAccount: secret(
    'FISC_DEPOSIT_ACCOUNT',
    accountNumber,
    "The account of the processor's transfers, if that is not FISC_BANK_ACCOUNT.",
  ),
  ignoredAccounts: secret(
    'FISC_IGNORED_ACCOUNTS',
    listOf(accountNumber),
    "Accounts in the bank's statements that are reconciled elsewhere. Their lines are not kept.",
  ),
  lateDays: setting(
    'FISC_MATCH_LATE_DAYS',
    whole(0, 60),
    '5',
    'The banking days after its expected day within which a bank line still matches by itself.',
  ),
  returnTypeCodes: setting(
    'FISC_RETURN_TYPE_CODES',
    listOf(typeCode),
    '168,257,468,557',
    'The BAI2 types of ACH returns. By itself, such a line matches nothing but a return.',
  ),
  typeCodeNames: optional(
    'FISC_TYPE_CODE_NAMES',
    namesOfCodes,
    "Names for the bank's own BAI2 types, as in `935=Portal deposit;975=Analysis fee`.",
  ),
  reviewAt: setting(
    'FISC_RECONCILE_AT',
    timeOfDay,
    '09:00',
    "When, on banking days, the previous one's statement and confirmations are due, and its proof is run.",
  ),
  confirmationColumns: optional(
    'FISC_CONFIRMATION_COLUMNS',
    wordsFor(CONFIRMATION_COLUMNS),
    "The headings of the bank's confirmation, as in `fileName=Input File;status=Result`.",
  ),
  confirmationStatuses: optional(
    'FISC_CONFIRMATION_STATUSES',
    wordsFor(['accepted', 'rejected', 'pending']),
    "The bank's words for its verdicts, as in `accepted=ACCP;rejected=RJCT;pending=PDNG`.",
  ),
  confirmationLayout: optional(
    'FISC_CONFIRMATION_LAYOUT',
    text,
    'The path of a JSON layout, for a bank whose confirmations have fixed widths.',
  ),
});
