import { sql } from '@fisc/database';
import { formatDollars } from '@fisc/money';
import { datedTable } from '../dated-rows/dated-rows.life-cycle';
import type { DistributionLine } from './distributions.schemas';
import { FundDistribution } from './fund-distribution.entity';

const FURTHER_CODES = [
  ['organization', 'organization'],
  ['subOrganization', 'sub-organization'],
  ['activity', 'activity'],
  ['project', 'project'],
  ['reportingCategory', 'reporting category'],
  ['location', 'location'],
] as const;

/** Names every code, since a second person approves what this says. */
function describeLine({ fixedCents, percent, fund, revenueSource, subRevenue, ...codes }: DistributionLine): string {
  const further = FURTHER_CODES.map(([key, name]) => (codes[key] ? `, ${name} ${codes[key]}` : '')).join('');
  const portion = fixedCents === undefined ? `${percent}%` : formatDollars(fixedCents);
  return `${portion} to fund ${fund}, revenue ${revenueSource}${subRevenue ? `-${subRevenue}` : ''}${further}`;
}

export const distributionsTable = datedTable<FundDistribution>({
  kind: 'fund_distribution',
  title: 'Fund distributions',
  noun: 'fund distribution',
  name: 'fund_distributions',
  entity: FundDistribution,
  keyColumns: 'agency, item_type',
  keyOf: ({ agency, itemType }) => ({ agency, itemType }),
  describe: ({ agency, itemType, lines }) =>
    `Item type ${Number(itemType)} of agency ${agency}: ${lines.map(describeLine).join('; ')}`,
  summary: sql`'Distribution of item type ' || item_type::integer || ' of agency ' || agency`,
});
