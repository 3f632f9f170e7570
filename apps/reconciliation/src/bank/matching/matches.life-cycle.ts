import { depositMatched, depositUnmatched } from '@fisc/contracts';
import { groupBy, idsOf, sql } from '@fisc/database';
import { eachRow, type Effect, type Guard, lifeCycle, tableOf } from '@fisc/life-cycle';
import { conflict } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { bankLines } from '../statements/bank-lines.life-cycle';
import { BankMatch } from './bank-match.entity';
import { expectedItems } from './expected-items.life-cycle';
import type { ExpectedItem } from './items';

const hasLines = eachRow<BankMatch>(({ lineIds }) => {
  if (lineIds.length === 0) throw conflict('nothing_to_undo', 'This transfer moved no money, so it has no line.');
});

const hasNoApprovedDocuments: Guard<BankMatch> = async (scene, matches) => {
  const approved = await scene.rows<Pick<ExpectedItem, 'matchId' | 'description'>>(sql`
    SELECT match_id, description FROM expected_items JOIN approved_transfers ON transfer_id = subject_id
    WHERE match_id = ANY(${idsOf(matches)}) ORDER BY id`);
  const byMatch = groupBy(approved, ({ matchId }) => matchId);
  return ({ id }) => {
    const [item] = byMatch.get(id) ?? [];
    if (item)
      throw conflict('documents_approved', `${item.description} has approved CC documents, so its match must stand.`);
  };
};

const tieLines =
  (move: 'match' | 'explain'): Effect<BankMatch> =>
  (tx, moved) =>
    bankLines.moveAll(tx, move, {
      each: moved.flatMap(({ row }) => row.lineIds.map((id) => ({ id, matchId: row.id }))),
    });

/** Tells spi and settlement of the deposits among them. */
const tieItems: Effect<BankMatch> = async (tx, moved) => {
  const ties = new Map(moved.flatMap(({ row }) => row.itemIds.map((id) => [id, row] as const)));
  const items = await expectedItems.lockAll(tx, 'match', { keys: [...ties.keys()] });
  await expectedItems.moveEach(tx, items, 'match', { set: ({ id }) => ({ matchId: ties.get(id)?.id }) });
  const transferIds = new Map(
    items.flatMap(({ id, kind, subjectId }) => (kind === 'transfer' ? [[id, subjectId]] : [])),
  );
  for (const [itemId, { id: matchId, bankDate }] of ties) {
    const transferId = transferIds.get(itemId);
    if (transferId) tx.emit(depositMatched, transferId, { transferId, matchId, bankDate });
  }
};

const reopenBothSides: Effect<BankMatch> = async (tx, moved) => {
  for (const { row: match } of moved) {
    await bankLines.moveAll(tx, 'reopen', { keys: match.lineIds });
    const items = await expectedItems.lockAll(tx, 'reopen', { where: sql`match_id = ${match.id}` });
    await expectedItems.moveEach(tx, items, 'reopen');
    for (const { subjectId: transferId } of items.filter(({ kind }) => kind === 'transfer'))
      tx.emit(depositUnmatched, transferId, { transferId, matchId: match.id });
  }
};

const undone = ({ actor, now }: Tx) => ({ undoneBy: actor.name, undoneAt: now });

export const bankMatches = lifeCycle({
  title: 'Matches and explanations',
  noun: 'match',
  subjectType: 'bank_match',
  table: tableOf(BankMatch),
  states: {
    active: 'It ties bank lines to expected items, or explains a line.',
    undone: 'Its lines and items are open again. It stays on record.',
  },
  starts: {
    match: {
      means: 'A line fits an item by the rules, or BFC matches them by hand.',
      by: 'staff',
      to: 'active',
      effects: [tieLines('match'), tieItems],
    },
    explain: {
      means: 'BFC explains a line that nothing was expected for.',
      by: 'staff',
      to: 'active',
      audit: 'match',
      effects: [tieLines('explain')],
    },
  },
  moves: {
    undo: {
      means: 'BFC undoes it, unless a CC document of its deposit is approved.',
      by: 'staff',
      from: ['active'],
      to: 'undone',
      guards: [hasLines, hasNoApprovedDocuments],
      sets: undone,
      effects: [reopenBothSides],
    },
    loseLine: {
      means: 'The bank takes one of its lines off the statement.',
      by: 'bank',
      from: ['active'],
      to: 'undone',
      otherwise: 'skip',
      sets: undone,
      audit: 'undo',
      effects: [reopenBothSides],
    },
  },
});
