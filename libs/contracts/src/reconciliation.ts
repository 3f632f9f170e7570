import { z } from 'zod';
import { achVerdictSchema } from './ach-verdict';
import { event, partFields } from './event';

export const depositMatched = event(
  'reconciliation.deposit-matched',
  "The bank's statement shows a transfer. It can arrive before the transfer's own event. Key: the transfer id.",
  { transferId: z.uuid(), matchId: z.uuid(), bankDate: z.iso.date() },
);

export const depositUnmatched = event(
  'reconciliation.deposit-unmatched',
  'Staff undid a match. Key: the transfer id.',
  {
    transferId: z.uuid(),
    matchId: z.uuid(),
  },
);

export const achConfirmed = event(
  'reconciliation.ach-confirmed',
  'The bank accepted or rejected entries. A verdict on a whole file is given for each of its entries. Key: the file id.',
  { fileId: z.uuid(), ...partFields, verdicts: z.array(achVerdictSchema) },
);

export const achReturned = event(
  'reconciliation.ach-returned',
  'A payment, prenote or reversal came back. It can arrive before its confirmation. Key: the entry id.',
  { returnId: z.uuid(), entryId: z.uuid(), code: z.string(), amountCents: z.int(), returnedOn: z.iso.date() },
);

export const achCorrected = event(
  'reconciliation.ach-corrected',
  "The payee's bank sent a notification of change. Key: the entry id.",
  {
    correctionId: z.uuid(),
    entryId: z.uuid(),
    code: z.string(),
    /** The addenda's 29 characters of corrected data, untrimmed, sealed by the vault. */
    sealedCorrectedData: z.string(),
    receivedOn: z.iso.date(),
  },
);

export const warrantsCleared = event(
  'reconciliation.warrants-cleared',
  'The bank paid warrants, without an exception or after staff decided to pay. Key: `warrants`.',
  {
    ...partFields,
    warrants: z.array(
      z.object({
        disbursementId: z.uuid(),
        /** What the bank paid. It differs from the warrant's amount only by decision. */
        amountCents: z.int(),
        clearedOn: z.iso.date(),
        /**
         * Staff decided to pay, or it was presented before the expiry that voided it. So even a voided warrant is paid,
         * and its reissue ends. Without it, a voided warrant stays as it is: its void makes the item an exception.
         */
        byDecision: z.boolean().default(false),
      }),
    ),
  },
);

export const warrantsReturned = event(
  'reconciliation.warrants-returned',
  'Items that were announced as cleared went back unpaid, so a paid warrant is outstanding again. Key: `warrants`.',
  { ...partFields, warrants: z.array(z.object({ disbursementId: z.uuid(), returnedOn: z.iso.date() })) },
);

export const voidsDelivered = event(
  'reconciliation.voids-delivered',
  "Voids reached the bank, and that day's final statement shows their warrants unpaid. Key: `warrants`.",
  {
    ...partFields,
    voids: z.array(
      z.object({
        disbursementId: z.uuid(),
        deliveredOn: z.iso.date(),
        /** The answer to a void that asked for a reissue: from now on no exception of the original can be paid. */
        mayReissue: z.boolean(),
      }),
    ),
  },
);
