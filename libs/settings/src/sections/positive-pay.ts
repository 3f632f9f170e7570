import { z } from 'zod';
import { optional, section, setting, text, timeOfDay, whole, wordsFor } from '../setting';

export const EXCEPTION_REASONS = [
  'not_issued',
  'amount_mismatch',
  'duplicate',
  'voided',
  'stale',
  'payee_mismatch',
] as const;

const EXCEPTION_COLUMNS = ['warrantNumber', 'amount', 'presentedOn', 'reason', 'payeeName'] as const;

const patternWithGroup = z.string().transform((source, context) => {
  try {
    if (new RegExp(`${source}|`).exec('')?.length === 2) return new RegExp(source, 'i');
  } catch {
    // Reported below, like a pattern without its group.
  }
  context.addIssue('expected a regular expression with one group');
  return z.NEVER;
});

export const positivePaySettings = section('Positive pay', {
  layout: setting(
    'FISC_POSITIVE_PAY_LAYOUT',
    text,
    'chase-csv',
    "The layout of issue and void files: a shipped one's name, or the path of a JSON file. Have the bank confirm it.",
  ),
  decisionLayout: setting('FISC_POSITIVE_PAY_DECISION_LAYOUT', text, 'decisions-csv', 'The same for decision files.'),
  bankId: optional('FISC_POSITIVE_PAY_BANK_ID', text, "The bank's own ID, where the layout has a place for it."),
  fileRecords: setting('FISC_POSITIVE_PAY_FILE_RECORDS', whole(1), '25000', 'The most warrants in one file.'),
  withinMinutes: setting(
    'FISC_POSITIVE_PAY_WITHIN_MINUTES',
    whole(1),
    '60',
    'How soon an issue, a void or a decision must be at the bank. A later one raises an alert.',
  ),
  deadline: setting(
    'FISC_POSITIVE_PAY_DEADLINE',
    timeOfDay,
    '11:00',
    "When undecided exceptions are returned, on the banking day after presentment. Keep it ahead of the bank's cutoff.",
  ),
  postingDays: setting(
    'FISC_POSITIVE_PAY_POSTING_DAYS',
    whole(),
    '2',
    'The banking days within which a statement must show what follows from a decision.',
  ),
  payeePattern: setting(
    'FISC_POSITIVE_PAY_PAYEE_PATTERN',
    patternWithGroup,
    'PAYEE(?: NAME)?\\s*[:=]\\s*(.+)',
    "Finds the payee in the text of a paid item's statement line.",
  ),
  exceptionColumns: optional(
    'FISC_POSITIVE_PAY_EXCEPTION_COLUMNS',
    wordsFor(EXCEPTION_COLUMNS),
    "The headings of the bank's exception file, as in `warrantNumber=Item ID;presentedOn=Post Dt`.",
  ),
  exceptionReasons: optional(
    'FISC_POSITIVE_PAY_EXCEPTION_REASONS',
    wordsFor(EXCEPTION_REASONS),
    "The bank's words for the reasons, as in `not_issued=PNI;voided=STP;voided=VOD`.",
  ),
});
