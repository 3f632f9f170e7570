import { escapeLike, type Session, type Sql, sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import type { Claim } from './claim.entity';

export type InvoiceHolder = Pick<Claim, 'id' | 'agency' | 'documentNumber'>;

const plain = (invoiceNumber: string) => invoiceNumber.replace(/\s/g, '').toUpperCase();

/** Ignores case and spaces, and the payee's mail code. */
export const invoiceKey = (invoiceNumber: string, vendorNumber: string): string =>
  `${plain(invoiceNumber)} ${vendorNumber}`;

/** Held from looking for an invoice until it is stored. */
export const lockInvoices = (tx: Tx): Promise<void> => tx.lockName('invoices');

/** On `claims c` and `claim_lines l`: the line is paid or may yet be. */
export const IS_LIVE = sql`c.status <> 'cancelled' AND (c.status <> 'withdrawn' OR l.paid_cents <> 0)`;

/** For each of these invoice keys that is taken, a live claim that has it. */
export async function liveInvoices(session: Session, keys: readonly string[]): Promise<Map<string, InvoiceHolder>> {
  const holders = await session.rows<InvoiceHolder & { key: string }>(sql`
    SELECT key, holder.* FROM unnest(${[...new Set(keys)]}::text[]) key, LATERAL (
      SELECT c.id, c.agency, c.document_number FROM claim_lines l JOIN claims c ON c.id = l.claim_id
      WHERE l.invoice_key = key AND ${IS_LIVE} LIMIT 1) holder`);
  return new Map(holders.map((holder) => [holder.key, holder]));
}

/** The ids of the claims with this document or invoice number, as an array. */
export const claimsNumbered = (text: string): Sql => sql`ARRAY(
  SELECT id FROM claims WHERE document_number = ${text}
  UNION SELECT claim_id FROM claim_lines WHERE invoice_key LIKE ${`${escapeLike(plain(text))} %`})`;
