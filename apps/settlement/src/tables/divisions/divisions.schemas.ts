import { field, listQuery, withActions } from '@fisc/http';
import { z } from 'zod';
import { portalField } from '../../fields';

const terms = {
  name: field.text(100),
  methods: z
    .array(portalField.method)
    .min(1)
    .overwrite((methods) => [...new Set(methods)]),
  ceilingCents: portalField.amount.optional().describe('The most for one payment, with its fees. $25,000 by default.'),
  chargebackEmail: z.email().max(200).nullish().describe('Gets a notice of each chargeback.'),
};

export const newDivision = z.strictObject({ code: portalField.division, agency: field.agency, ...terms });
export type NewDivision = z.output<typeof newDivision>;

export const divisionChange = z.strictObject(terms).partial().extend({ reason: field.reason });
export type DivisionChange = z.output<typeof divisionChange>;

export const divisionSchema = withActions(
  'divisions',
  z.object({
    id: z.string(),
    code: z.string(),
    agency: z.string(),
    name: z.string(),
    methods: z.array(portalField.method),
    ceilingCents: z.int(),
    chargebackEmail: z.string().nullable(),
  }),
);

export const divisionsQuery = listQuery({ agency: field.agency, code: portalField.division });
export type DivisionsQuery = z.output<typeof divisionsQuery>;
