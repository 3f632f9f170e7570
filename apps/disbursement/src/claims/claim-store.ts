import { chunksOf, insertRows, sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import { WAS_APPROVED } from '../reversals/reversal.entity';
import type { Claim } from './claim.entity';
import type { NewLine } from './claims.schemas';
import { invoiceKey } from './invoices';

/** A claim that has passed its checks. */
export interface ClaimDraft extends Claim {
  /** The vault's seal of a `ChildSupport` as JSON. */
  sealedChildSupport: string | null;
  vendorNumber: string;
  lines: NewLine[];
}

export async function storeClaims(tx: Tx, drafts: readonly ClaimDraft[]): Promise<void> {
  if (drafts.length === 0) return;
  await tx.execute(
    insertRows(
      'claims',
      drafts.map(({ vendorNumber: _, lines: __, ...claim }) => claim),
    ),
  );
  const rows = drafts.flatMap(({ id, vendorNumber, lines }) =>
    lines.map(({ invoiceDate = null, purchaseOrder = null, ...line }, i) => ({
      claimId: id,
      lineNumber: i + 1,
      ...line,
      invoiceKey: invoiceKey(line.invoiceNumber, vendorNumber),
      invoiceDate,
      purchaseOrder,
    })),
  );
  for (const chunk of chunksOf(rows, 5000)) await tx.execute(insertRows('claim_lines', chunk));
}

/**
 * After a payment has changed: its claims are `cancelled`, which frees their invoices, while none of their payments
 * stands or can still be reissued.
 */
export async function refreshClaimsOf(
  tx: Tx,
  disbursementId: string,
  finalReturnCodes: readonly string[],
): Promise<void> {
  await tx.execute(sql`
    UPDATE claims c SET status = CASE WHEN EXISTS (
      SELECT FROM disbursement_lines l JOIN disbursements d ON d.id = l.disbursement_id
      WHERE l.claim_id = c.id AND NOT l.is_replaced AND (
        d.status NOT IN ('cancelled', 'reversed') AND (d.status <> 'returned' OR d.return_code <> ALL(${finalReturnCodes})
          AND NOT EXISTS (SELECT FROM reversals WHERE disbursement_id = d.id AND ${WAS_APPROVED}))
        OR EXISTS (SELECT FROM requests WHERE disbursement_id = d.id AND status IN ('approved', 'ready'))))
      THEN 'paid' ELSE 'cancelled' END
    WHERE c.status IN ('paid', 'cancelled')
      AND c.id = ANY(ARRAY(SELECT claim_id FROM disbursement_lines WHERE disbursement_id = ${disbursementId}))`);
}
