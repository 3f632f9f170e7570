import { field, listQuery, withApproval } from '@fisc/http';
import { z } from 'zod';
import { MOST_LINES, portalField } from '../../fields';
import { datedFilters, datedRowSchema, dates } from '../dated-rows/dated-row.schemas';

const lineFields = z.strictObject({
  fund: field.code(4),
  organization: field.code(4).optional(),
  subOrganization: field.code(2).optional(),
  activity: field.code(4).optional(),
  revenueSource: field.code(5),
  subRevenue: field.code(2).optional(),
  project: field.code(8).optional(),
  reportingCategory: field.code(4).optional(),
  location: field.code(4).optional(),
  fixedCents: portalField.amount.optional().describe('For each unit of the quantity.'),
  percent: portalField.percent.optional().describe('Of what the fixed amounts leave.'),
});
export type DistributionLine = z.output<typeof lineFields>;

const distributionLine = lineFields.refine(
  ({ fixedCents, percent }) => (fixedCents === undefined) !== (percent === undefined),
  'needs either fixedCents or percent',
);

export const newDistribution = z.strictObject({
  agency: field.agency,
  itemType: portalField.nineDigits.describe("999999999 is the agency's default."),
  ...dates,
  lines: z.array(distributionLine).min(1).max(MOST_LINES),
});
export type NewDistribution = z.output<typeof newDistribution>;

export const distributionSchema = withApproval('fund-distributions', datedRowSchema).extend({
  itemType: z.string(),
  lines: z.array(lineFields),
});

export const distributionsQuery = listQuery({ ...datedFilters, itemType: portalField.nineDigits });
export type DistributionsQuery = z.output<typeof distributionsQuery>;
