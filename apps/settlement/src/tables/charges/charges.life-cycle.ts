import { sql } from '@fisc/database';
import { formatDollars } from '@fisc/money';
import { datedTable } from '../dated-rows/dated-rows.life-cycle';
import { Charge } from './charge.entity';
import { distributionFirst } from './distribution-first';

export const chargesTable = datedTable<Charge>(
  {
    kind: 'charge',
    title: 'Charges',
    noun: 'charge',
    name: 'charges',
    entity: Charge,
    keyColumns: 'division, charge_id',
    keyOf: ({ division, chargeId }) => ({ division, chargeId }),
    describe: ({ chargeId, division, description, amountCents, itemType, agency, distributingAgency, feeChargeId }) =>
      `Charge ${Number(chargeId)} of ${division}: ${description}, ` +
      `${amountCents === null ? 'no set amount' : formatDollars(amountCents)}, item type ${Number(itemType)}` +
      (distributingAgency === agency ? '' : ` of agency ${distributingAgency}`) +
      (feeChargeId ? `, with fee ${Number(feeChargeId)}` : ''),
    summary: sql`'Charge ' || charge_id::integer || ' of ' || division || ': ' || description`,
  },
  distributionFirst(),
);
