import { addDays } from '@fisc/calendar';
import { newId, sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import { asWarrant } from '../../claims';
import { Payee } from '../../payees';
import { Disbursement } from '../disbursements/disbursement.entity';
import { PaymentNumbers } from '../disbursements/payment-numbers';
import { requests } from '../requests/requests.life-cycle';
import { warrants } from './warrants.life-cycle';

const UNTOUCHED = {
  accountId: null,
  cycleId: null,
  settlesOn: null,
  paidOn: null,
  statusReason: null,
  returnCode: null,
  voidedAs: null,
  returnedCash: null,
};

/** The warrant takes over the original's claim lines, so they still count as paid once. */
export async function issueReplacement(
  tx: Tx,
  original: Disbursement,
  start: 'replace' | 'replaceRejected',
): Promise<void> {
  const { firstPaymentNumber, warrantLifeDays } = tx.settings.disbursement;
  const { agency, payeeId, amountCents, pdt } = original;
  const [number] = await new PaymentNumbers(tx, firstPaymentNumber).take(1);
  const id = newId();
  const warrant = {
    id,
    number,
    method: 'warrant' as const,
    agency,
    payeeId,
    amountCents,
    payeeName: payeeId ? (await tx.get(Payee, payeeId)).name : original.payeeName,
    pdt: pdt && asWarrant(pdt),
    issuedOn: tx.today,
    expiresOn: addDays(tx.today, warrantLifeDays),
    reissueOf: original.id,
    ...UNTOUCHED,
  };
  await warrants.start(tx, start, warrant, { along: () => takeOverLines(tx, original.id, id) });
}

async function takeOverLines(tx: Tx, originalId: string, id: string): Promise<void> {
  await tx.execute(sql`UPDATE disbursement_lines SET is_replaced = true WHERE disbursement_id = ${originalId}`);
  await tx.execute(sql`
    INSERT INTO disbursement_lines (disbursement_id, position, claim_id, line_number, fund, amount_cents)
    SELECT ${id}, position, claim_id, line_number, fund, amount_cents FROM disbursement_lines WHERE disbursement_id = ${originalId}`);
}

/** Reissues the warrants that the bank can no longer pay, unless the payee is on hold. */
export async function issueReadyReplacements(tx: Tx): Promise<void> {
  const isPayable = sql`NOT EXISTS (
    SELECT FROM disbursements d JOIN payees p ON p.id = d.payee_id WHERE d.id = requests.disbursement_id AND p.held_by IS NOT NULL)`;
  for (const request of await requests.lockAll(tx, 'complete', { where: isPayable })) {
    await issueReplacement(tx, await tx.lock(Disbursement, request.disbursementId as string), 'replace');
    await requests.move(tx, request, 'complete');
  }
}
