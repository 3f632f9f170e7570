import { laterOf } from '@fisc/calendar';
import { chunksOf, idsOf, newId } from '@fisc/database';
import { sumBy } from '@fisc/money';
import type { Tx } from '@fisc/write-path';
import { BULK_ROWS } from '../../books';
import type { BankLine } from '../statements/bank-line';
import type { BankMatch } from './bank-match.entity';
import type { ExpectedItem } from './items';
import { bankMatches } from './matches.life-cycle';

type Terms = Pick<BankMatch, 'kind'> & Partial<Pick<BankMatch, 'category' | 'reason'>>;

interface Sides {
  lines: Pick<BankLine, 'id' | 'day' | 'amountCents'>[];
  items: Pick<ExpectedItem, 'id' | 'amountCents'>[];
}

export const totalOf = (all: { amountCents: number }[]): number => sumBy(all, (each) => each.amountCents);

function matchOf(tx: Tx, { kind, category = null, reason = null }: Terms, { lines, items }: Sides) {
  const bankCents = totalOf(lines);
  return {
    id: newId(),
    kind,
    lineIds: idsOf(lines),
    itemIds: idsOf(items),
    bankDate: lines.reduce((last, line) => laterOf(last, line.day), lines[0]?.day ?? tx.today),
    bankCents,
    differenceCents: bankCents - totalOf(items),
    category,
    reason,
    matchedBy: tx.actor.name,
    matchedAt: tx.now,
  };
}

/** Saves matches of open lines and items, all on the same terms, and answers their ids. */
export async function saveMatches(tx: Tx, terms: Terms, matches: Sides[]): Promise<string[]> {
  const ids: string[] = [];
  for (const chunk of chunksOf(matches, BULK_ROWS)) {
    const rows = chunk.map((sides) => matchOf(tx, terms, sides));
    await bankMatches.startAll(tx, terms.kind === 'explanation' ? 'explain' : 'match', rows, { reason: terms.reason });
    await tx.flush();
    ids.push(...idsOf(rows));
  }
  return ids;
}
