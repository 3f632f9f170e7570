import { fiscalYearOf } from '@fisc/calendar';
import { chunksOf, insertRows, newId, rowsOf, sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import type { PayeeWithAccounts } from '../payees';
import type { Claim } from './claim.entity';
import { claims } from './claims.life-cycle';
import type { NewClaim, NewLine } from './claims.schemas';
import { defaultPdt } from './entry-checks';
import { invoiceKey } from './invoices';
import type { WaitingReason } from './waiting';

/** A claim that has passed its checks. */
export interface ClaimDraft extends Omit<Claim, 'status'> {
  /** The vault's seal of a `ChildSupport` as JSON. */
  sealedChildSupport: string | null;
  vendorNumber: string;
  lines: NewLine[];
}

/** A claim as it is stored, with its defaults and without any check. */
export function draftClaim(
  tx: Tx,
  item: Omit<NewClaim, 'childSupport'>,
  payee: PayeeWithAccounts,
  sealed: Pick<ClaimDraft, 'contentHash' | 'sealedChildSupport'>,
): ClaimDraft {
  return {
    id: newId(),
    agency: item.agency,
    documentNumber: item.documentNumber,
    payeeId: payee.id,
    pdt: item.pdt ?? defaultPdt(payee, tx.today),
    totalCents: item.totalCents,
    budgetYear: item.budgetYear ?? fiscalYearOf(tx.today, tx.settings.calendar.fiscalYearFirstMonth),
    scheduledOn: item.scheduledOn ?? null,
    isFederalGrant: item.federalGrant,
    entryDescription: item.compensation ? 'PAYROLL' : null,
    runId: null,
    payDate: null,
    overrideReason: item.overrideReason ?? null,
    waitingFor: null,
    ...sealed,
    createdAt: tx.now,
    createdBy: tx.actor.name,
    releasedAt: null,
    releasedBy: null,
    vendorNumber: payee.vendorNumber,
    lines: item.lines,
  };
}

export async function storeClaims(
  tx: Tx,
  start: 'create' | 'enterForRun',
  drafts: readonly ClaimDraft[],
): Promise<void> {
  const rows = drafts.map(({ vendorNumber: _, lines: __, ...claim }) => claim);
  await claims.startAll(tx, start, rows, {
    reason: (claim) => claim.overrideReason,
    along: () => storeLines(tx, drafts),
  });
}

async function storeLines(tx: Tx, drafts: readonly ClaimDraft[]): Promise<void> {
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

/** Says why a cycle has left each of these claims unpaid. */
export async function noteWaiting(tx: Tx, reasons: ReadonlyMap<string, WaitingReason>): Promise<void> {
  for (const chunk of chunksOf(reasons)) {
    const rows = rowsOf(
      chunk.map(([id, reason]) => ({ id, reason })),
      { id: 'uuid', reason: 'text' },
    );
    await tx.execute(
      sql`UPDATE claims c SET waiting_for = w.reason FROM ${rows} w WHERE c.id = w.id AND c.waiting_for IS DISTINCT FROM w.reason`,
    );
  }
}
