import type { IsoDate } from '@fisc/calendar';
import { readInChunks, readInGroups, type Session, sql } from '@fisc/database';
import type { Cents } from '@fisc/money';
import type { RemittanceLine } from '@fisc/x12';
import type { Account, SecCode } from '../../payees';
import type { EntryKind } from './batches';

/** An entry that is due for a file, with the account as it is now. */
export interface WaitingEntry extends Pick<
  Account,
  'routingNumber' | 'sealedNumber' | 'fingerprint' | 'type' | 'entryName' | 'entryIdentification'
> {
  kind: EntryKind;
  secCode: SecCode;
  accountId: string;
  payeeName: string;
  vendorNumber: string;
  amountCents: Cents;
  /** Not for a prenote. */
  disbursementId?: string;
  number?: string;
  /** Only for a reversal, which must repeat its payment's. */
  companyId?: string;
  payment?: PaymentDetail;
}

export interface PaymentDetail {
  agency: string;
  description: string;
  payDate: IsoDate | null;
  sealedChildSupport: string | null;
  lines: RemittanceLine[];
}

const ACCOUNT = sql`
  a.id account_id, a.routing_number, a.sealed_number, a.fingerprint, a.type, a.entry_name, a.entry_identification, p.vendor_number`;

export const DUE_PRENOTES = sql`
  SELECT 'prenote' kind, CASE WHEN a.holder = 'consumer' THEN 'PPD' WHEN p.kind = 'child_support' THEN 'CCD' ELSE 'CTX' END sec_code,
    ${ACCOUNT}, p.name payee_name, 0 amount_cents
  FROM payee_accounts a JOIN payees p ON p.id = a.payee_id WHERE a.prenote_status = 'due' AND a.removed_on IS NULL`;

export const DUE_REVERSALS = sql`
  SELECT 'reversal' kind, e.sec_code, e.company_id, ${ACCOUNT}, d.payee_name, d.amount_cents, d.id disbursement_id, d.number, r.last_file_on
  FROM reversals r JOIN disbursements d ON d.id = r.disbursement_id
  JOIN ach_entries e ON e.disbursement_id = d.id AND e.kind = 'payment' AND NOT e.is_replaced
  JOIN payee_accounts a ON a.id = e.account_id JOIN payees p ON p.id = a.payee_id
  WHERE r.status = 'approved'`;

type PaymentLine = WaitingEntry &
  Omit<PaymentDetail, 'lines'> &
  Omit<RemittanceLine, 'amountCents'> & { disbursementId: string; lineCents: Cents };

// The fences keep the sort to the narrow rows of the queue.
const PAYMENT_LINES = sql`
  SELECT 'payment' kind, u.disbursement_id, u.sec_code, u.description, u.pay_date, payment.*, line.*
  FROM (SELECT * FROM unsent_payments ORDER BY sec_code, description, pay_date, disbursement_id OFFSET 0) u,
    LATERAL (
      SELECT d.number, d.agency, d.payee_name, d.amount_cents, ${ACCOUNT}
      FROM disbursements d JOIN payee_accounts a ON a.id = d.account_id JOIN payees p ON p.id = d.payee_id
      WHERE d.id = u.disbursement_id OFFSET 0) payment,
    LATERAL (
      SELECT l.position, l.amount_cents line_cents, c.document_number claim_number, c.sealed_child_support,
        cl.invoice_number, cl.invoice_date, cl.purchase_order
      FROM disbursement_lines l JOIN claim_lines cl USING (claim_id, line_number) JOIN claims c ON c.id = l.claim_id
      WHERE l.disbursement_id = u.disbursement_id OFFSET 0) line
  ORDER BY u.sec_code, u.description, u.pay_date, u.disbursement_id, line.position`;

function toPayment(rows: [PaymentLine, ...PaymentLine[]]): WaitingEntry {
  const [first] = rows;
  const { agency, description, payDate, sealedChildSupport } = first;
  const lines = rows.map(({ invoiceNumber, invoiceDate, purchaseOrder, claimNumber, lineCents }) => ({
    invoiceNumber,
    invoiceDate,
    purchaseOrder,
    claimNumber,
    amountCents: lineCents,
  }));
  first.payment = { agency, description, payDate, sealedChildSupport, lines };
  return first;
}

/** All that waits for a file, in the order of its batches. */
export async function* waitingEntries(session: Session): AsyncGenerator<WaitingEntry[]> {
  yield* readInChunks<WaitingEntry>(session, sql`${DUE_PRENOTES} ORDER BY sec_code, a.id`);
  for await (const payments of readInGroups<PaymentLine>(session, PAYMENT_LINES, (line) => line.disbursementId)) {
    yield payments.map(toPayment);
  }
  yield* readInChunks<WaitingEntry>(session, sql`${DUE_REVERSALS} ORDER BY e.sec_code, e.company_id, r.id`);
}

export async function isAnythingWaiting(session: Session): Promise<boolean> {
  const { isWaiting } = await session.one<{ isWaiting: boolean }>(sql`
    SELECT EXISTS (SELECT FROM unsent_payments) OR EXISTS (${DUE_PRENOTES}) OR EXISTS (${DUE_REVERSALS}) is_waiting`);
  return isWaiting;
}
