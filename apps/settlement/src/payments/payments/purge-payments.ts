import { sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import { isPurged, type YearSpan } from '../../periods';

/** Also takes those of earlier purged years that were kept only for a refund or chargeback of this one. */
export async function purgePayments(tx: Tx, { firstDay, lastDay }: YearSpan) {
  const purgedPayments = await tx.execute(sql`
    WITH due AS (
      SELECT p.id FROM fiscal_years y JOIN payments p ON p.settlement_day BETWEEN y.first_day AND y.last_day
      WHERE y.purged_at IS NOT NULL AND p.status <> 'unallocated'
        AND NOT EXISTS (SELECT FROM deductions d WHERE d.payment_id = p.id AND NOT ${isPurged(sql`d.settlement_day`)})
    ), theirs AS (DELETE FROM deductions WHERE payment_id IN (SELECT id FROM due))
    DELETE FROM payments WHERE id IN (SELECT id FROM due)`);
  const inYear = sql`settlement_day BETWEEN ${firstDay} AND ${lastDay}`;
  await tx.execute(sql`DELETE FROM deductions WHERE payment_id IS NULL AND ${inYear}`);
  const kept = await tx.one<{ keptPayments: number }>(
    sql`SELECT count(*) AS kept_payments FROM payments WHERE ${inYear}`,
  );
  return { purgedPayments, ...kept };
}
