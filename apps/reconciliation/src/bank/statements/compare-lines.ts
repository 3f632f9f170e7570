import { groupBy } from '@fisc/database';
import type { StatedLine } from './read-statements';
import { WARRANT_TYPE_CODES } from './warrant-type-codes';

type Line = Pick<StatedLine, 'typeCode' | 'amountCents' | 'bankReference' | 'customerReference'>;

const exactly = (line: Line) =>
  [line.typeCode, line.amountCents, line.bankReference, line.customerReference].join('\n');
const roughly = ({ typeCode, amountCents, customerReference }: Line) =>
  `${amountCents} ${WARRANT_TYPE_CODES.includes(typeCode) ? `warrant ${customerReference.replace(/^0+/, '')}` : ''}`;

/**
 * Compares a day that comes again with what is kept of it. Lines are counted, so two equal deposits stay two. When
 * the file holds the whole day, a line is the same under new references too, which some banks number afresh.
 */
export function compareLines<Kept extends Line, Stated extends Line>(
  kept: Kept[],
  stated: Stated[],
  isWholeDay: boolean,
): { added: Stated[]; absent: Kept[] } {
  let [added, absent] = [stated, kept];
  for (const keyOf of isWholeDay ? [exactly, roughly] : [exactly]) {
    if (absent.length === 0) break;
    const pools = groupBy(absent.toReversed(), keyOf);
    added = added.filter((line) => !pools.get(keyOf(line))?.pop());
    const left = new Set([...pools.values()].flat());
    absent = absent.filter((line) => left.has(line));
  }
  return { added, absent };
}
