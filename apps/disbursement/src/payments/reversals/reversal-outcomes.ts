import type { IsoDate } from '@fisc/calendar';
import { idsOf, sql } from '@fisc/database';
import { OutboundFile } from '@fisc/file-exchange';
import type { Guard } from '@fisc/life-cycle';
import { conflict } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { type Disbursement, titleOf } from '../disbursements/disbursement.entity';
import { alertOnSecondCredit } from '../disbursements/payment-alerts';
import type { Reversal } from './reversal.entity';
import { reversals, REVERSALS } from './reversals.life-cycle';

// What the calendar and the bank make of a reversal. Call these under `lockPayments`.

export async function missReversalWindows(tx: Tx, fileOn: IsoDate): Promise<void> {
  const late = await reversals.lockAll(tx, 'miss', { where: sql`last_file_on < ${fileOn}` });
  const reason = ({ lastFileOn }: Reversal) => `its last file was that of ${lastFileOn}`;
  await reversals.moveEach(tx, late, 'miss', { set: (reversal) => ({ statusReason: reason(reversal) }), reason });
}

export async function acceptReversal(tx: Tx, entryId: string, settlesOn: IsoDate): Promise<void> {
  const completesOn = tx.calendars.banking.add(settlesOn, tx.settings.disbursement.reversalWaitDays);
  for (const reversal of await REVERSALS.lock(tx, sql`entry_id = ${entryId}`))
    await tx.update(reversal, { settlesOn, completesOn }, 'accept');
}

export async function failReversal(tx: Tx, entryId: string, move: 'reject' | 'return', reason: string): Promise<void> {
  await reversals.moveAll(tx, move, { where: sql`entry_id = ${entryId}`, set: { statusReason: reason }, reason });
}

/** The payment itself came back. */
export async function followReturn(tx: Tx, payment: Disbursement): Promise<void> {
  for (const reversal of await REVERSALS.lock(tx, sql`disbursement_id = ${payment.id}`)) {
    if (reversal.status === 'completed') alertOnSecondCredit(tx, payment);
    if (!(await isLeaving(tx, reversal))) await reversals.move(tx, reversal, 'cancel');
  }
}

/** The file's lock keeps its delivery from passing the last check meanwhile. */
async function isLeaving(tx: Tx, { status, entryId }: Reversal): Promise<boolean> {
  if (status !== 'in_file') return false;
  const { fileId } = await tx.one<{ fileId: string }>(sql`SELECT file_id FROM ach_entries WHERE id = ${entryId}`);
  return (await tx.lock(OutboundFile, fileId)).status === 'sending';
}

/** A reversal brought the returned payment's money in a second time, and that is still in clearing. */
export const hasSecondCredit: Guard<Disbursement> = async (scene, payments) => {
  const reversed = await scene.column<string>(
    sql`SELECT disbursement_id FROM reversals WHERE disbursement_id = ANY(${idsOf(payments)}) AND status = 'completed'`,
  );
  return (payment) => {
    if (payment.status === 'returned' && reversed.includes(payment.id)) return;
    throw conflict('wrong_state', `${titleOf(payment)} has no second credit in returned item clearing.`);
  };
};
