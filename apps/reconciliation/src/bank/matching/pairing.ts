import { groupBy } from '@fisc/database';
import type { BankLine } from '../statements/bank-line';
import type { PlacedItem } from './items';

export type OpenLine = Pick<BankLine, 'id' | 'accountId' | 'amountCents' | 'day' | 'customerReference'> & {
  /** Its type code says that it is an ACH return. */
  isReturn: boolean;
};
export type OpenItem = Pick<
  PlacedItem,
  'id' | 'kind' | 'subjectId' | 'accountId' | 'amountCents' | 'reference' | 'firstDay' | 'lastDay'
>;

type Side = Pick<OpenItem, 'accountId' | 'amountCents'>;
const moneyOf = ({ accountId, amountCents }: Side) => `${accountId} ${amountCents}`;

/** Each round pairs what has equal keys. A reference only decides between items that the rules allow anyway. */
const ROUNDS: { ofLine: (line: OpenLine) => string; ofItem: (item: OpenItem) => string }[] = [
  {
    ofLine: (line) => `${moneyOf(line)} ${line.customerReference}`,
    ofItem: (item) => `${moneyOf(item)} ${item.reference}`,
  },
  {
    ofLine: (line) => `${moneyOf(line)} ${line.isReturn}`,
    ofItem: (item) => `${moneyOf(item)} ${item.kind === 'ach_return'}`,
  },
  { ofLine: (line) => (line.isReturn ? '' : moneyOf(line)), ofItem: moneyOf },
];

/**
 * Pairs lines with items of the same account, direction and amount, within each item's days. Both lists come oldest
 * first, and equal ones pair in that order.
 */
export function pair(lines: OpenLine[], items: OpenItem[]): [OpenLine, OpenItem][] {
  const pairs: [OpenLine, OpenItem][] = [];
  const paired = new Set<OpenLine | OpenItem>();
  const isFree = (each: OpenLine | OpenItem) => !paired.has(each);
  for (const { ofLine, ofItem } of ROUNDS) {
    const itemsByKey = groupBy(items.filter(isFree), ofItem);
    for (const [key, equalLines] of groupBy(lines.filter(isFree), ofLine)) {
      const equalItems = itemsByKey.get(key);
      if (!equalItems) continue;
      for (const [day, ofDay] of groupBy(equalLines, (line) => line.day)) {
        const inTime = equalItems.filter((item) => isFree(item) && item.firstDay <= day && day <= item.lastDay);
        for (const [i, line] of ofDay.entries()) {
          const item = inTime[i];
          if (!item) break;
          pairs.push([line, item]);
          paired.add(line).add(item);
        }
      }
    }
  }
  return pairs;
}
