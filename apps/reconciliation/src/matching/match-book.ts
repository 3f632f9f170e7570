import { laterOf } from '@fisc/calendar';
import { depositMatched, depositUnmatched } from '@fisc/contracts';
import { insertRows, newId, rowsOf, sql } from '@fisc/database';
import { sumBy } from '@fisc/money';
import type { Tx } from '@fisc/write-path';
import { inChunks } from '../books';
import { type BankMatch, matchStates } from './bank-match.entity';
import type { BankLine, ExpectedItem } from './items';

export interface NewMatch extends Pick<BankMatch, 'kind'>, Partial<Pick<BankMatch, 'category' | 'reason'>> {
  lines: Pick<BankLine, 'id' | 'day' | 'amountCents'>[];
  items: Pick<ExpectedItem, 'id' | 'kind' | 'subjectId' | 'amountCents'>[];
}

export const totalOf = (all: { amountCents: number }[]): number => sumBy(all, (each) => each.amountCents);

function announce(tx: Tx, { kind, lines, items, category = null, reason = null }: NewMatch) {
  const id = newId();
  const bankDate = lines.reduce((last, line) => laterOf(last, line.day), lines[0]?.day ?? tx.today);
  const bankCents = totalOf(lines);
  const members = { lineIds: lines.map((line) => line.id), itemIds: items.map((item) => item.id) };
  const after = { kind, ...members, bankDate, bankCents, differenceCents: bankCents - totalOf(items), category };
  tx.audit({ action: 'match', subjectType: 'bank_match', subjectId: id, after, reason });
  for (const { subjectId: transferId } of items.filter((item) => item.kind === 'transfer')) {
    tx.emit(depositMatched, transferId, { transferId, matchId: id, bankDate });
  }
  return { id, ...after, reason, status: 'active', matchedBy: tx.actor.name, matchedAt: tx.now };
}

/** Saves matches of open lines and items, tells spi and settlement of the deposits, and answers the matches' ids. */
export async function saveMatches(tx: Tx, matches: NewMatch[]): Promise<string[]> {
  const ids: string[] = [];
  for (const chunk of inChunks(matches)) {
    const rows = chunk.map((match) => announce(tx, match));
    const lines = rows.flatMap(({ id: matchId, kind, lineIds }) =>
      lineIds.map((id) => ({ id, matchId, status: kind === 'explanation' ? 'explained' : 'matched' })),
    );
    const items = rows.flatMap(({ id: matchId, itemIds }) => itemIds.map((id) => ({ id, matchId })));
    await tx.execute(insertRows('bank_matches', rows));
    await tx.execute(sql`
      UPDATE bank_lines l SET status = m.status, match_id = m.match_id
      FROM ${rowsOf(lines, { id: 'uuid', matchId: 'uuid', status: 'text' })} m WHERE l.id = m.id`);
    await tx.execute(sql`
      UPDATE expected_items i SET match_id = m.match_id
      FROM ${rowsOf(items, { id: 'uuid', matchId: 'uuid' })} m WHERE i.id = m.id`);
    await tx.flush();
    ids.push(...rows.map(({ id }) => id));
  }
  return ids;
}

/** Opens a match's lines and items again. The match itself stays on record. */
export async function undoMatch(tx: Tx, match: BankMatch, undoReason: string): Promise<void> {
  const status = matchStates.next(match.status, 'undo');
  await tx.update(match, { status, undoneBy: tx.actor.name, undoneAt: tx.now, undoReason }, 'undo', undoReason);
  await tx.execute(
    sql`UPDATE bank_lines SET status = 'open', match_id = NULL, is_left_to_staff = true WHERE match_id = ${match.id}`,
  );
  const items = await tx.rows<ExpectedItem>(
    sql`UPDATE expected_items SET match_id = NULL WHERE match_id = ${match.id} RETURNING *`,
  );
  for (const { subjectId: transferId } of items.filter(({ kind }) => kind === 'transfer')) {
    tx.emit(depositUnmatched, transferId, { transferId, matchId: match.id });
  }
}
