import { idsOf, sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import { bankLines } from '../../bank';
import { unclearWarrants } from '../register/clearing';
import { type KnownItem, newItem, type PresentedItem } from './presented-item';

const itemsWith = (tx: Tx, lineIds: string[]) =>
  tx.rows<KnownItem>(sql`
    SELECT i.*, e.id AS exception_id, e.status AS exception_status
    FROM presented_items i LEFT JOIN positive_pay_exceptions e ON e.item_id = i.id
    WHERE line_id = ANY(${lineIds}) OR credit_line_id = ANY(${lineIds}) ORDER BY i.id`);

async function markWithdrawn(tx: Tx, items: KnownItem[]): Promise<void> {
  await tx.execute(sql`UPDATE presented_items SET is_withdrawn = true, line_id = NULL WHERE id = ANY(${idsOf(items)})`);
}

async function forgetCredits(tx: Tx, items: KnownItem[]): Promise<void> {
  await tx.execute(
    sql`UPDATE presented_items SET credit_line_id = NULL, credited_on = NULL WHERE id = ANY(${idsOf(items)})`,
  );
}

/** The items of these lines were never paid. Answers their exceptions, but for those that the bank still asks about. */
export async function withdrawDebits(tx: Tx, lineIds: string[]): Promise<string[]> {
  const lines = new Set<string | null>(lineIds);
  const items = (await itemsWith(tx, lineIds)).filter((item) => lines.has(item.lineId));
  const creditLineIds = items.flatMap((item) => item.creditLineId ?? []);
  await bankLines.moveAll(tx, 'freeCredit', { keys: creditLineIds });
  await forgetCredits(tx, items);
  await tx.execute(sql`UPDATE presented_items SET line_id = NULL WHERE id = ANY(${idsOf(items)})`);
  await unclearWarrants(tx, idsOf(items));

  const gone = items.filter((item) => !(item.bankReason && item.exceptionStatus === 'open'));
  await markWithdrawn(tx, gone);
  return gone.flatMap((item) => item.exceptionId ?? []);
}

/** The money of these lines never came back. A returned item waits for it again. Answers the others, as new items. */
export async function withdrawCredits(tx: Tx, lineIds: string[]): Promise<PresentedItem[]> {
  const lines = new Set<string | null>(lineIds);
  const items = (await itemsWith(tx, lineIds)).filter((item) => lines.has(item.creditLineId));
  await forgetCredits(tx, items);

  const paidAfterAll = items.filter((item) => item.lineId && item.exceptionStatus !== 'returned');
  await markWithdrawn(tx, paidAfterAll);
  return paidAfterAll.map(newItem);
}
