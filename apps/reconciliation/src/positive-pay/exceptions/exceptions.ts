import type { IsoDate } from '@fisc/calendar';
import { newId, sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import type { ExceptionReason } from '../items/comparison';
import { deadlineOf } from './deadline';
import { refreshAlerts } from './deadline-alerts';
import { exceptions } from './exceptions.life-cycle';

export interface Doubt {
  /** The presented item's. */
  id: string;
  presentedOn: IsoDate;
  reason: ExceptionReason;
}

export async function openExceptions(tx: Tx, doubts: readonly Doubt[]): Promise<void> {
  const days = [...new Set(doubts.map((doubt) => doubt.presentedOn))];
  const { deadline } = tx.settings.positivePay;
  const deadlines = new Map(days.map((day) => [day, deadlineOf(day, tx.now, deadline, tx.calendars)]));
  const rows = doubts.map(({ id, presentedOn, reason }) => {
    return { id: newId(), itemId: id, reason, createdAt: tx.now, ...deadlines.get(presentedOn) };
  });
  await exceptions.startAll(tx, 'open', rows);
}

/** Ends those of them that are open, with their items unpaid. */
export async function endUnpaid(
  tx: Tx,
  move: 'return' | 'drop',
  ids: readonly string[],
  reason: string,
): Promise<void> {
  const open = await exceptions.lockAll(tx, move, { keys: ids });
  await exceptions.moveEach(tx, open, move, { set: { decisionReason: reason }, reason });
}

/** Takes away an open exception that was never one. The audit log keeps it. */
export async function withdrawException(tx: Tx, id: string): Promise<void> {
  const deadlines = await tx.column<Date>(
    sql`DELETE FROM positive_pay_exceptions WHERE id = ${id} RETURNING decide_by`,
  );
  const { subjectType } = exceptions.declared;
  tx.audit({ action: 'withdraw', subjectType, subjectId: id, reason: "The news of the warrant's issue came late." });
  await refreshAlerts(tx, deadlines);
}
