import { field } from '@fisc/http';
import { z } from 'zod';
import { portalField } from '../../fields';
import { newLines } from '../../payments';

export const newAllocation = z.strictObject({
  reason: field.reason,
  division: portalField.division.optional().describe("Whose charges are meant. By default the payment's."),
  lines: newLines.optional().describe("They add up to what is left of the payment. By default the payment's own."),
});
export type NewAllocation = z.output<typeof newAllocation>;
