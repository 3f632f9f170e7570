import { sql } from '@fisc/database';
import { formatDollars } from '@fisc/money';
import type { Tx, Writing } from '@fisc/write-path';
import type { Payment } from './payment.entity';

const alertOf = (division: string) => ({ code: 'payments_unallocated', subjectType: 'division', subjectId: division });

/** One alert for each division, since one wrong row in a table can send thousands of payments to suspense. */
export function alertUnallocated(tx: Writing, payments: Payment[]): void {
  for (const [division, { reference, totalCents, problems }] of new Map(
    payments.map((each) => [each.division, each]),
  )) {
    const latest = `The latest is ${reference}, of ${formatDollars(totalCents)}: ${problems?.[0]?.message}`;
    const message = `Payments of ${division} lie in suspense until they are allocated, refunded or voided. ${latest}`;
    tx.alert({ ...alertOf(division), severity: 'warning', message });
  }
}

/** Call it when a payment has stopped being unallocated. */
export async function clearIfLast(tx: Tx, division: string): Promise<void> {
  await tx.lockName(`unallocated ${division}`);
  const isAnyLeft = await tx.first(
    sql`SELECT FROM payments WHERE status = 'unallocated' AND division = ${division} LIMIT 1`,
  );
  if (!isAnyLeft) tx.clearAlert(alertOf(division));
}
