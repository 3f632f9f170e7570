import { requireSecondPerson, requireVisible } from '@fisc/access';
import { Calendars, type IsoDate } from '@fisc/calendar';
import { sql } from '@fisc/database';
import { againstRule, conflict } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { achStates, Disbursement, titleOf } from '../disbursements/disbursement.entity';
import { lockDisbursement } from '../disbursements/lock-disbursement';
import { PayDates } from '../pay-cycles/pay-dates';
import { Payee } from '../payees/payee.entity';
import { lockPayments } from '../payments-lock';
import { isLate, lastFileOn } from './reversal-window';
import { LIVE_STATUSES, Reversal, reversalStates } from './reversal.entity';
import type { NewReversal } from './reversals.schemas';

@Injectable()
export class ReversalsService {
  constructor(
    private readonly dates: PayDates,
    private readonly calendars: Calendars,
    private readonly settings: Settings,
  ) {}

  async request(tx: Tx, disbursementId: string, { reason, note }: NewReversal): Promise<Reversal> {
    const { reverseEmployeeDeposits, reversalLateDays } = this.settings.disbursement;
    const payment = await lockDisbursement(tx, disbursementId);
    if (payment.method !== 'ach')
      throw againstRule('not_ach', `${titleOf(payment)} cannot be reversed. Until it clears, it can be cancelled.`);
    achStates.next(payment.status, 'reverse');
    const { kind } = await tx.get(Payee, payment.payeeId as string);
    if (kind === 'employee' && !reverseEmployeeDeposits) {
      throw againstRule(
        'employee_deposit',
        "An employee's deposit is not reversed. Collect the money from the employee.",
      );
    }
    const lastOn = lastFileOn(payment.settlesOn as IsoDate, this.calendars.banking);
    this.requireOpenWindow(tx, lastOn);
    const [id] = await tx.column<string>(
      sql`SELECT id FROM reversals WHERE disbursement_id = ${disbursementId} AND status = ANY(${LIVE_STATUSES})`,
    );
    if (id) throw conflict('already_requested', `${titleOf(payment)} already has a reversal.`, { id });

    const unsent = {
      status: 'requested',
      statusReason: null,
      entryId: null,
      settlesOn: null,
      completesOn: null,
      approvedBy: null,
    } as const;
    const late = isLate(payment.issuedOn, tx.today, reversalLateDays);
    const values = {
      disbursementId,
      agency: payment.agency,
      reason,
      note: note ?? null,
      late,
      lastFileOn: lastOn,
      createdAt: tx.now,
      createdBy: tx.actor.name,
    };
    return tx.insert(Reversal, { ...values, ...unsent }, 'request', reason);
  }

  async approve(tx: Tx, id: string): Promise<void> {
    const { reversal, payment } = await this.lock(tx, id);
    requireSecondPerson(tx.actor, 'reversal', reversal.createdBy);
    if (['requested', 'missed'].includes(reversal.status)) this.requireOpenWindow(tx, reversal.lastFileOn);
    await tx.update(
      reversal,
      { status: reversalStates.next(reversal.status, 'approve'), approvedBy: tx.actor.name },
      'approve',
    );
    await tx.update(payment, { status: achStates.next(payment.status, 'reverse') }, 'reverse');
    const message = `${titleOf(payment)} to ${payment.payeeName} is being reversed. Send the payee its notice before the debit settles.`;
    tx.alert({
      code: 'reversal_notice_due',
      subjectType: 'reversal',
      subjectId: id,
      severity: 'notice',
      agency: payment.agency,
      message,
    });
  }

  /** Until the cycle has put it in a file. */
  async decline(tx: Tx, id: string, reason: string): Promise<void> {
    const { reversal, payment } = await this.lock(tx, id);
    await tx.update(
      reversal,
      { status: reversalStates.next(reversal.status, 'decline'), statusReason: reason },
      'decline',
      reason,
    );
    if (payment.status === 'reversing') await tx.update(payment, { status: 'paid' }, 'end_reversal', reason);
  }

  private requireOpenWindow(tx: Tx, lastOn: IsoDate): void {
    if (this.dates.nextCycleOn(tx.now) <= lastOn) return;
    throw againstRule(
      'reversal_window_closed',
      `The last file that could reverse this payment was that of ${lastOn}. Collect the money from the payee.`,
    );
  }

  private async lock(tx: Tx, id: string) {
    await lockPayments(tx);
    const reversal = requireVisible(tx.actor, 'reversal', await tx.lock(Reversal, id));
    return { reversal, payment: await tx.lock(Disbursement, reversal.disbursementId) };
  }
}
