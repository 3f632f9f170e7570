import { inParts, warrantsCleared, warrantsReturned } from '@fisc/contracts';
import { rowsOf, sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import type { PresentedItem } from '../items/presented-item';
import { WARRANTS_KEY } from './warrant';

type PayingItem = Pick<PresentedItem, 'id' | 'disbursementId' | 'amountCents' | 'presentedOn'>;

/** Records each item as the one that pays its warrant, and tells disbursement. */
export async function clearWarrants(tx: Tx, items: readonly PayingItem[], byDecision: boolean): Promise<void> {
  const cleared = items.flatMap(({ id, disbursementId, amountCents, presentedOn }) =>
    disbursementId ? { id, disbursementId, amountCents, clearedOn: presentedOn, byDecision } : [],
  );
  for (const { items: warrants, ...numbers } of inParts(cleared)) {
    await tx.execute(sql`
      UPDATE warrants w SET cleared_item_id = c.id, is_answer_due = false
      FROM ${rowsOf(warrants, { id: 'uuid', disbursementId: 'uuid' })} c WHERE w.disbursement_id = c.disbursement_id`);
    tx.emit(warrantsCleared, WARRANTS_KEY, { ...numbers, warrants });
  }
}

/** These items went back unpaid. A warrant that one of them had cleared is outstanding again, or void. */
export async function unclearWarrants(tx: Tx, itemIds: readonly string[]): Promise<void> {
  const ids = await tx.column<string>(sql`
    UPDATE warrants SET cleared_item_id = NULL, is_answer_due = void_reason IS NOT NULL
    WHERE cleared_item_id = ANY(${itemIds}) RETURNING disbursement_id`);
  for (const { items, ...numbers } of inParts(ids)) {
    const warrants = items.map((disbursementId) => ({ disbursementId, returnedOn: tx.today }));
    tx.emit(warrantsReturned, WARRANTS_KEY, { ...numbers, warrants });
  }
}
