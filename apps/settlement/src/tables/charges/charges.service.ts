import type { Actor } from '@fisc/access';
import { type Page, sql } from '@fisc/database';
import { requirePassing } from '@fisc/life-cycle';
import { againstRule } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import type { Draft } from '../dated-rows/dated-row';
import { DatedRows } from '../dated-rows/dated-rows';
import { requireDivision } from '../divisions/divisions.service';
import type { Charge } from './charge.entity';
import { chargesTable } from './charges.life-cycle';
import type { ChargesQuery, NewCharge } from './charges.schemas';
import { distributionFirst } from './distribution-first';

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
    await requirePassing(tx, [draft], distributionFirst());
    return this.rows.enter(tx, chargesTable, draft);
  }

  async draft(tx: Tx, given: NewCharge): Promise<Draft<Charge>> {
    const { agency } = await requireDivision(tx, given.division);
    const { distributingAgency = agency, amountCents = null, feeChargeId = null, effectiveTo = null } = given;
    const draft = { ...given, agency, distributingAgency, amountCents, feeChargeId, effectiveTo };
    await this.requireFeeCharge(tx, draft);
    return draft;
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
