import type { Actor } from '@fisc/access';
import { type Page, sql } from '@fisc/database';
import { formatPercent, HUNDRED_PERCENT, parsePercent } from '@fisc/money';
import { againstRule } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import type { Draft } from '../dated-rows/dated-row';
import { DatedRows } from '../dated-rows/dated-rows';
import { distributionsTable } from './distributions.life-cycle';
import type { DistributionsQuery, NewDistribution } from './distributions.schemas';
import type { FundDistribution } from './fund-distribution.entity';

@Injectable()
export class DistributionsService {
  constructor(
    private readonly rows: DatedRows,
    private readonly settings: Settings,
  ) {}

  list(actor: Actor, query: DistributionsQuery): Promise<Page<FundDistribution>> {
    return this.rows.list(distributionsTable, actor, query, [query.itemType && sql`item_type = ${query.itemType}`]);
  }

  create(tx: Tx, given: NewDistribution): Promise<FundDistribution> {
    return this.rows.enter(tx, distributionsTable, this.draft(given));
  }

  draft(given: NewDistribution): Draft<FundDistribution> {
    const { feeItemType, feeFund } = this.settings.settlement;
    if (given.itemType === feeItemType) {
      throw againstRule('fee_needs_no_distribution', `itemType: convenience fees always go to fund ${feeFund}.`);
    }
    const percents = given.lines.flatMap(({ percent }) => (percent === undefined ? [] : parsePercent(percent)));
    const total = percents.reduce((sum, percent) => sum + percent, 0n);
    if (percents.length > 0 && total !== HUNDRED_PERCENT) {
      throw againstRule('percent_total', `lines: the percentages total ${formatPercent(total)}, and must total 100.`);
    }
    return { ...given, effectiveTo: given.effectiveTo ?? null };
  }
}
