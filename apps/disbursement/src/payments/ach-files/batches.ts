import type { IsoDate } from '@fisc/calendar';
import { type Account, type PayeeKind, type SecCode, secCodeOf } from '../../payees';

export const ENTRY_KINDS = ['prenote', 'payment', 'reversal'] as const;
export type EntryKind = (typeof ENTRY_KINDS)[number];

export const PRENOTE_DESCRIPTION = 'PRENOTE';
/** Nacha fixes this word. */
export const REVERSAL_DESCRIPTION = 'REVERSAL';
const PAYMENT_DESCRIPTIONS: Record<SecCode, string> = { CTX: 'VENDOR PAY', PPD: 'PAYMENT', CCD: 'CHILD SUPP' };

/** What all entries of a batch share. */
export interface BatchTerms {
  kind: EntryKind;
  secCode: SecCode;
  companyId: string;
  description: string;
  effectiveDate: IsoDate;
}

/** Only a deposit to a consumer account takes its claim's own description, such as `PAYROLL`. */
export function paymentBatchOf(kind: PayeeKind, { holder }: Pick<Account, 'holder'>, entryDescription: string | null) {
  const secCode = secCodeOf(kind, holder);
  return { secCode, description: (secCode === 'PPD' && entryDescription) || PAYMENT_DESCRIPTIONS[secCode] };
}
