import { rowsOf, type Session, sql } from '@fisc/database';
import { field, shownTime } from '@fisc/http';
import type { Cents } from '@fisc/money';
import type { Tx } from '@fisc/write-path';
import { z } from 'zod';
import { lockPayments } from '../../payments-lock';

export const newFundBalance = z.strictObject({
  fund: field.code(10),
  balanceCents: field.cents.describe('The cash that the fund can still spend, with outstanding payments taken off.'),
});
export type NewFundBalance = z.output<typeof newFundBalance>;

export const fundBalanceSchema = z.object({
  id: z.string(),
  fund: z.string(),
  loadedCents: z.int(),
  availableCents: z.int().describe('The loaded balance, less what was issued since, plus what came back.'),
  loadedAt: shownTime,
  loadedBy: z.string(),
});

/** Replaces the balances of these funds, each named once. */
export async function loadFundBalances(tx: Tx, balances: readonly NewFundBalance[]) {
  await lockPayments(tx);
  const loaded = await tx.rows<z.input<typeof fundBalanceSchema>>(sql`
    INSERT INTO fund_balances (id, fund, loaded_cents, available_cents, loaded_at, loaded_by)
    SELECT new_id(), fund, balance_cents, balance_cents, ${tx.now}, ${tx.actor.name}
    FROM ${rowsOf(balances, { fund: 'text', balanceCents: 'bigint' })} b
    ON CONFLICT (fund) DO UPDATE SET (loaded_cents, available_cents, loaded_at, loaded_by) =
      (excluded.loaded_cents, excluded.available_cents, excluded.loaded_at, excluded.loaded_by)
    RETURNING *`);
  for (const { id, fund, loadedCents } of loaded) {
    tx.audit({ action: 'load', subjectType: 'fund_balance', subjectId: id, after: { fund, loadedCents } });
  }
  return loaded;
}

/** A fund that is missing has no limit. */
export async function availableCash(session: Session): Promise<Map<string, Cents>> {
  const funds = await session.rows<{ fund: string; availableCents: Cents }>(
    sql`SELECT fund, available_cents FROM fund_balances`,
  );
  return new Map(funds.map(({ fund, availableCents }) => [fund, availableCents]));
}
