import { sql, type Sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';

/** One release can name thousands of funds, and the server has room for only so many locks. So budgets share these. */
const LOCKS = 256;

/**
 * Makes all that draws on a budget take turns, until the commit. `draws` gives rows of `fund` and `budget_year`. The
 * locks are taken in one order, so call it once for all that a transaction will draw on.
 */
export async function lockBudgets(tx: Tx, draws: Sql): Promise<void> {
  await tx.execute(sql`
    SELECT pg_advisory_xact_lock(hashtext('disbursement:budgets'), lock) FROM (
      SELECT DISTINCT hashtext(fund || ' ' || budget_year) & ${LOCKS - 1} AS lock FROM (${draws}) draws ORDER BY 1) locks`);
}
