import { groupBy, sql } from '@fisc/database';
import type { Guard } from '@fisc/life-cycle';
import { againstRule } from '@fisc/problems';
import type { FundDistribution } from '../distributions/fund-distribution.entity';

interface Distributed {
  itemType: string;
  distributingAgency: string;
  importId?: string | null;
}

type Distribution = Pick<FundDistribution, 'agency' | 'itemType' | 'status' | 'importId'>;

/** A charge needs a fund distribution for its item type, or its agency's default. `willDo` lets a pending one count. */
export const distributionFirst =
  (willDo?: (pending: Distribution, charge: Distributed) => boolean): Guard<Distributed> =>
  async (scene, charges) => {
    const { feeItemType, defaultItemType } = scene.settings.settlement;
    const found = await scene.rows<Distribution>(sql`
      SELECT agency, item_type, status, import_id FROM fund_distributions
      WHERE agency = ANY(${charges.map(({ distributingAgency }) => distributingAgency)})
        AND item_type = ANY(${[defaultItemType, ...charges.map(({ itemType }) => itemType)]})
        AND status IN ('pending', 'approved')`);
    const byItem = groupBy(found, ({ agency, itemType }) => `${agency} ${itemType}`);
    return (charge) => {
      const { itemType, distributingAgency: agency } = charge;
      const fitting = [itemType, defaultItemType].flatMap((type) => byItem.get(`${agency} ${type}`) ?? []);
      if (itemType === feeItemType || fitting.some((row) => row.status === 'approved' || willDo?.(row, charge))) return;
      throw againstRule(
        'no_distribution',
        `itemType: agency ${agency} has no approved fund distribution for item type ${Number(itemType)}, and no default. The distribution comes first.`,
      );
    };
  };
