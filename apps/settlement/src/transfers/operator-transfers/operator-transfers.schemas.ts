import { field, listQuery, shownDate, shownTime } from '@fisc/http';
import { z } from 'zod';
import { portalField } from '../../fields';

export const newOperatorTransfer = z.strictObject({
  reference: portalField.reference.describe("SAAS's document number."),
  amountCents: field.cents.refine(Boolean, 'cannot be zero').describe('A negative amount corrects an earlier one.'),
  transferredOn: field.date,
});
export type NewOperatorTransfer = z.output<typeof newOperatorTransfer>;

export const operatorTransferSchema = z.object({
  id: z.string(),
  reference: z.string(),
  amountCents: z.int(),
  transferredOn: shownDate,
  createdBy: z.string(),
  createdAt: shownTime,
});

export const operatorTransfersQuery = listQuery({});
export type OperatorTransfersQuery = z.output<typeof operatorTransfersQuery>;
