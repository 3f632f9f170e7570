import type { Actor } from '@fisc/access';
import { type Page, sql } from '@fisc/database';
import { againstRule } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { requireDivision } from '../divisions/divisions.service';
import type { Draft, RowStatus } from '../tables/dated-row';
import { DatedRows } from '../tables/dated-rows';
import { type Charge, chargesTable } from './charge.entity';
import type { ChargesQuery, NewCharge } from './charges.schemas';

@Injectable()
export class ChargesService {
  constructor(
    private readonly rows: DatedRows,
    private readonly settings: Settings,
  ) {}

  list(actor: Actor, query: ChargesQuery): Promise<Page<Charge>> {
    const { division, chargeId, itemType } = query;
    return this.rows.list(chargesTable, actor, query, [
      division && sql`division = ${division}`,
      chargeId && sql`charge_id = ${chargeId}`,
      itemType && sql`item_type = ${itemType}`,
    ]);
  }

  async create(tx: Tx, given: NewCharge): Promise<Charge> {
    const draft = await this.draft(tx, given);
    await this.requireDistribution(tx, draft);
    return this.rows.enter(tx, chargesTable, draft);
  }

  async draft(tx: Tx, given: NewCharge): Promise<Draft<Charge>> {
    const { agency } = await requireDivision(tx, given.division);
    const { distributingAgency = agency, amountCents = null, feeChargeId = null, effectiveTo = null } = given;
    const draft = { ...given, agency, distributingAgency, amountCents, feeChargeId, effectiveTo };
    await this.requireFeeCharge(tx, draft);
    return draft;
  }

  /** An import brings a charge together with its distribution, so there a pending one will do until the approval. */
  async requireDistribution(tx: Tx, charge: Draft<Charge>, statuses: RowStatus[] = ['approved']): Promise<void> {
    const { itemType, distributingAgency: agency } = charge;
    const { feeItemType, defaultItemType } = this.settings.settlement;
    if (itemType === feeItemType) return;
    const found = await tx.first(sql`
      SELECT FROM fund_distributions
      WHERE agency = ${agency} AND item_type IN (${itemType}, ${defaultItemType}) AND status = ANY(${statuses})`);
    if (found) return;
    throw againstRule(
      'no_distribution',
      `itemType: agency ${agency} has no approved fund distribution for item type ${Number(itemType)}, and no default. The distribution comes first.`,
    );
  }

  private async requireFeeCharge(tx: Tx, { division, feeChargeId }: Draft<Charge>): Promise<void> {
    if (feeChargeId === null) return;
    const found = await tx.first(sql`
      SELECT FROM charges WHERE division = ${division} AND charge_id = ${feeChargeId} AND amount_cents IS NOT NULL
        AND item_type = ${this.settings.settlement.feeItemType} AND status IN ('pending', 'approved')`);
    if (found) return;
    throw againstRule(
      'unknown_fee_charge',
      `feeChargeId: ${division} has no convenience fee ${Number(feeChargeId)} with an amount. Enter that first.`,
    );
  }
}
