import { CentsColumn, TextColumn } from '@fisc/database';
import { formatDollars } from '@fisc/money';
import { Entity } from 'typeorm';
import { DatedRow, type DatedTable } from '../tables/dated-row';

/** Its `agency` is its division's. */
@Entity('charges')
export class Charge extends DatedRow {
  @TextColumn() division!: string;
  @TextColumn() chargeId!: string;
  @TextColumn() itemType!: string;
  @TextColumn() distributingAgency!: string;
  @TextColumn() description!: string;
  @CentsColumn() amountCents!: number | null;
  @TextColumn() feeChargeId!: string | null;
}

export const chargesTable: DatedTable<Charge> = {
  kind: 'charge',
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
};
