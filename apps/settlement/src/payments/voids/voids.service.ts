import { Database, findPage, idsOf, type Page, sql } from '@fisc/database';
import type { Guard } from '@fisc/life-cycle';
import { conflict } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { Payment } from '../payments/payment.entity';
import { portalPayments } from '../payments/payments.life-cycle';
import { PaymentVoid } from './payment-void.entity';
import { paymentVoids } from './voids.life-cycle';
import type { VoidsQuery } from './voids.schemas';

export const hasNoPendingVoid: Guard<Payment> = async (scene, payments) => {
  const pending = await scene.rows<Pick<PaymentVoid, 'id' | 'paymentId'>>(sql`
    SELECT id, payment_id FROM payment_voids WHERE payment_id = ANY(${idsOf(payments)}) AND status = 'pending'`);
  const voidIds = new Map(pending.map(({ id, paymentId }) => [paymentId, id]));
  return ({ id }) => {
    if (voidIds.has(id))
      throw conflict('void_pending', `This payment already has void ${voidIds.get(id)}. Approve or reject that.`);
  };
};

@Injectable()
export class VoidsService {
  constructor(private readonly database: Database) {}

  list(query: VoidsQuery): Promise<Page<PaymentVoid>> {
    return findPage(this.database, PaymentVoid, query, { status: query.status, paymentId: query.paymentId });
  }

  get(id: string): Promise<PaymentVoid> {
    return this.database.get(PaymentVoid, id);
  }

  async propose(tx: Tx, paymentId: string, reason: string): Promise<PaymentVoid> {
    const payment = await tx.lock(Payment, paymentId);
    await portalPayments.check(tx, payment, 'void', hasNoPendingVoid);
    const { reference, totalCents: amountCents } = payment;
    const made = { createdBy: tx.actor.name, createdAt: tx.now, decidedBy: null, decidedAt: null };
    return paymentVoids.start(tx, 'create', { paymentId, reference, amountCents, reason, ...made });
  }

  async approve(tx: Tx, id: string): Promise<PaymentVoid> {
    return paymentVoids.move(tx, await tx.lock(PaymentVoid, id), 'approve');
  }

  async reject(tx: Tx, id: string, reason: string): Promise<PaymentVoid> {
    return paymentVoids.move(tx, await tx.lock(PaymentVoid, id), 'reject', { reason });
  }
}
