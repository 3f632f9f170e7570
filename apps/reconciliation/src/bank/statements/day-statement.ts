import type { IsoDate } from '@fisc/calendar';
import { insertRows, newId, sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import type { StatedDay } from './read-statements';

/** Starts the one statement of an account and a day, and answers its id. */
export async function openStatement(tx: Tx, accountId: string, day: IsoDate, bankFileId: string): Promise<string> {
  const id = newId();
  await tx.execute(insertRows('bank_statements', [{ id, accountId, day, isFinal: false, bankFileId }]));
  return id;
}

export async function dropProvisionalLines(tx: Tx, statementId: string): Promise<void> {
  await tx.execute(sql`DELETE FROM bank_lines WHERE statement_id = ${statementId} AND status = 'provisional'`);
}

/** Gives a statement the balances that the bank now states, and the totals of its lines. */
export async function restate(tx: Tx, id: string, bankFileId: string, stated: StatedDay): Promise<void> {
  const isFinal = stated.isFinal && stated.action !== 'deletion';
  const keepsBalances = stated.action === 'update';
  const [openingCents, closingCents] = isFinal ? [stated.openingCents, stated.closingCents] : [null, null];
  const after = await tx.one<object>(sql`
      UPDATE bank_statements SET is_final = ${isFinal}, bank_file_id = ${bankFileId},
        opening_cents = coalesce(${openingCents}, CASE WHEN ${keepsBalances} THEN opening_cents END),
        closing_cents = coalesce(${closingCents}, CASE WHEN ${keepsBalances} THEN closing_cents END),
        (credit_cents, debit_cents, line_count) = (
          SELECT coalesce(sum(greatest(amount_cents, 0)), 0), coalesce(sum(greatest(-amount_cents, 0)), 0), count(*)
          FROM bank_lines WHERE statement_id = ${id} AND status <> 'withdrawn')
      WHERE id = ${id} RETURNING *`);
  tx.audit({ action: stated.action, subjectType: 'bank_statement', subjectId: id, after });
}
