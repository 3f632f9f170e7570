import { sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';

export const WRITE_FILES_POLL = 'write-positive-pay-files';

export const FILE_KINDS = ['issue', 'void', 'decision'] as const;
export type FileKind = (typeof FILE_KINDS)[number];

/** Puts these warrants in the next issue or void file. */
export async function queueWarrants(tx: Tx, kind: 'issue' | 'void', disbursementIds: string[]): Promise<void> {
  const count = await tx.execute(sql`
    INSERT INTO positive_pay_records
      (kind, action, subject_id, warrant_number, amount_cents, payee_name, issued_on, reason, queued_at)
    SELECT ${kind}, ${kind}, disbursement_id, number, amount_cents, payee_name, issued_on,
      CASE WHEN ${kind} = 'void' THEN void_reason END, ${tx.now}
    FROM warrants WHERE disbursement_id = ANY(${disbursementIds}) ORDER BY length(serial), serial`);
  const [subjectId] = disbursementIds;
  if (subjectId) tx.audit({ action: `queue_${kind}s`, subjectType: 'warrant', subjectId, after: { count } });
}

/** Puts the decisions on these exceptions in the next decision file. */
export async function queueDecisions(tx: Tx, exceptionIds: string[]): Promise<void> {
  await tx.execute(sql`
    INSERT INTO positive_pay_records
      (kind, action, subject_id, warrant_number, amount_cents, payee_name, presented_on, reason, queued_at)
    SELECT 'decision', CASE e.status WHEN 'paid' THEN 'pay' ELSE 'return' END, e.id,
      i.warrant_number, i.amount_cents, i.payee_name, i.presented_on, e.reason, ${tx.now}
    FROM positive_pay_exceptions e JOIN presented_items i ON i.id = e.item_id
    WHERE e.id = ANY(${exceptionIds}) ORDER BY e.id`);
  tx.wake(WRITE_FILES_POLL);
}
