import { z } from 'zod';
import { achVerdictSchema } from './ach-verdict';
import { event, partFields } from './event';

export const achFileSent = event(
  'disbursement.ach-file-sent',
  'A NACHA file reached the bank, or may have. Key: the file id.',
  {
    fileId: z.uuid(),
    fileName: z.string(),
    /** With `unknown`, the bank's confirmation is what shows that it arrived. */
    delivery: z.enum(['delivered', 'unknown']),
    sentOn: z.iso.date(),
    entryCount: z.int(),
    creditCents: z.int(),
    debitCents: z.int(),
    ...partFields,
    entries: z.array(
      z.object({
        entryId: z.uuid(),
        kind: z.enum(['prenote', 'payment', 'reversal']),
        /** Null for a prenote. */
        disbursementId: z.uuid().nullable(),
        traceNumber: z.string(),
        /** Never negative. A reversal is a debit of the payee's account. */
        amountCents: z.int(),
        effectiveDate: z.iso.date(),
        /** The vault's `accountFingerprint` of the payee's account number, by which a return is matched. */
        accountFingerprint: z.string(),
      }),
    ),
  },
);

export const achFileWithdrawn = event(
  'disbursement.ach-file-withdrawn',
  'The bank stated that it will not process a file that was announced as sent. Key: the file id.',
  { fileId: z.uuid() },
);

export const achConfirmationRecorded = event(
  'disbursement.ach-confirmation-recorded',
  'Staff recorded a confirmation that the bank gave by other means. Key: the file id.',
  { fileId: z.uuid(), ...partFields, verdicts: z.array(achVerdictSchema) },
);

const warrant = z.object({ disbursementId: z.uuid(), number: z.string(), amountCents: z.int() });

export const warrantsIssued = event('disbursement.warrants-issued', 'Warrants were issued. Key: `warrants`.', {
  ...partFields,
  warrants: z.array(
    warrant.extend({
      payeeName: z.string(),
      issuedOn: z.iso.date(),
      expiresOn: z.iso.date(),
      /** The disbursement that this one replaces. */
      reissueOf: z.uuid().nullable(),
    }),
  ),
});

export const warrantsVoided = event(
  'disbursement.warrants-voided',
  'The bank must no longer pay these warrants. One is named again if its reissue is approved later. Key: `warrants`.',
  {
    ...partFields,
    warrants: z.array(
      warrant.extend({
        reason: z.enum(['cancelled', 'stopped', 'expired']),
        voidedOn: z.iso.date(),
        /** A reissue waits for `reconciliation.voids-delivered`. */
        reissue: z.boolean(),
      }),
    ),
  },
);
