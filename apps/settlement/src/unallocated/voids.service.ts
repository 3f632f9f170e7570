import { requireSecondPerson } from '@fisc/access';
import { Database, findPage, type Page } from '@fisc/database';
import { conflict } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { counted, sharesOf } from '../coding/block';
import { holdOpenDays } from '../days/open-days';
import { DeductionBook } from '../deductions/deduction-book';
import { chargeBack } from '../deductions/take-back';
import { Payment, paymentStates, type PaymentStatus } from '../payments/payment.entity';
import { PaymentVoid, voidStates } from './payment-void.entity';
import { clearIfLast } from './unallocated-alert';
import type { VoidsQuery } from './unallocated.schemas';

function voided(payment: Payment): PaymentStatus {
  const status = paymentStates.next(payment.status, 'void');
  if (payment.refundedCents + payment.chargedBackCents === 0) return status;
  throw conflict(
    'payment_was_charged',
    'Some of this payment has gone back to the payer. Allocate or refund the rest.',
  );
}

@Injectable()
export class VoidsService {
  constructor(
    private readonly database: Database,
    private readonly book: DeductionBook,
  ) {}

  list(query: VoidsQuery): Promise<Page<PaymentVoid>> {
    return findPage(this.database, PaymentVoid, query, { status: query.status, paymentId: query.paymentId });
  }

  async propose(tx: Tx, paymentId: string, reason: string): Promise<PaymentVoid> {
    const payment = await tx.lock(Payment, paymentId);
    voided(payment);
    const pending = await tx.manager.findOneBy(PaymentVoid, { paymentId, status: 'pending' });
    if (pending) throw conflict('void_pending', `This payment already has void ${pending.id}. Approve or reject that.`);
    const { reference, totalCents: amountCents } = payment;
    const made = { createdBy: tx.actor.name, createdAt: tx.now, decidedBy: null, decidedAt: null };
    return tx.insert(PaymentVoid, { paymentId, reference, amountCents, status: 'pending', reason, ...made });
  }

  /** The payment leaves its day if that is open. A closed day never changes, so then the next open one takes it back. */
  async approve(tx: Tx, id: string): Promise<PaymentVoid> {
    const request = await tx.lock(PaymentVoid, id);
    const status = voidStates.next(request.status, 'approve');
    requireSecondPerson(tx.actor, 'void', request.createdBy);
    const payment = await tx.lock(Payment, request.paymentId);
    const changes = { status: voided(payment), lines: chargeBack(payment.lines, payment.totalCents).lines };
    const { reference, stream, settlementDay: statedDay } = payment;
    const isOpen = (await holdOpenDays(tx)).isOpen(statedDay);
    if (!isOpen) {
      const details = { payment, stream, statedDay, shares: sharesOf(payment), reason: request.reason };
      await this.book.record(tx, { kind: 'void', reference, scope: payment.id, fingerprint: id }, details);
    }
    await tx.update(payment, { ...changes, ...(isOpen && counted([])) }, 'void', request.reason);
    await clearIfLast(tx, payment.division);
    return tx.update(request, { status, decidedBy: tx.actor.name, decidedAt: tx.now }, 'approve');
  }

  async reject(tx: Tx, id: string, reason: string): Promise<PaymentVoid> {
    const request = await tx.lock(PaymentVoid, id);
    const status = voidStates.next(request.status, 'reject');
    return tx.update(request, { status, decidedBy: tx.actor.name, decidedAt: tx.now }, 'reject', reason);
  }
}
