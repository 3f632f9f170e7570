import { field, listQuery, withApproval } from '@fisc/http';
import { z } from 'zod';
import { portalField } from '../../fields';
import { datedFilters, datedRowSchema, dates } from '../dated-rows/dated-row.schemas';

const { division, nineDigits } = portalField;

export const newCharge = z.strictObject({
  chargeId: nineDigits,
  division,
  itemType: nineDigits.describe('888 is the convenience fee.'),
  description: field.text(200),
  amountCents: portalField.amount.nullish().describe('Without it the payer sets the amount, or the schedule a fee.'),
  distributingAgency: field.agency.optional().describe("Whose funds get the money. By default the division's agency."),
  feeChargeId: nineDigits.nullish().describe('The fixed convenience fee that a quote adds to this charge.'),
  ...dates,
});
export type NewCharge = z.output<typeof newCharge>;

export const chargeSchema = withApproval('charges', datedRowSchema).extend({
  chargeId: z.string(),
  division: z.string(),
  itemType: z.string(),
  description: z.string(),
  amountCents: z.int().nullable(),
  distributingAgency: z.string(),
  feeChargeId: z.string().nullable(),
});

export const chargesQuery = listQuery({ ...datedFilters, division, chargeId: nineDigits, itemType: nineDigits });
export type ChargesQuery = z.output<typeof chargesQuery>;
