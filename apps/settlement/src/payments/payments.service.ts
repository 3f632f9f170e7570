import { newId } from '@fisc/database';
import { toBatchResults, validateLazily } from '@fisc/http';
import { sumBy } from '@fisc/money';
import { Problem } from '@fisc/problems';
import { Answer, type Call, GroupCommit, type Tx, type WriteRequest, Writer } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { type Entered, isNew, PaymentEntry } from './payment-entry';
import { PaymentViews } from './payment-views';
import { type NewPayment, newPayment, type PaymentView } from './payments.schemas';

/** One entry of the audit log names all the payments that came together. */
export function auditBatch(tx: Tx, outcomes: Entered[], subjectType = 'payment_batch', subjectId = newId()): void {
  const payments = outcomes.filter(isNew).map(({ body }) => body);
  if (payments.length === 0) return;
  const amounts = payments.map(({ id, totalCents }) => [id, totalCents]);
  const totalCents = sumBy(payments, (payment) => payment.totalCents);
  tx.audit({ action: 'post', subjectType, subjectId, after: { totalCents, payments: amounts } });
}

@Injectable()
export class PaymentsService {
  private readonly singles: GroupCommit<NewPayment>;

  constructor(
    writer: Writer,
    private readonly entry: PaymentEntry,
    private readonly views: PaymentViews,
  ) {
    this.singles = new GroupCommit(writer, (tx, calls) => this.postGroup(tx, calls));
  }

  post(request: WriteRequest, payment: NewPayment): Promise<Answer> {
    return this.singles.submit(request, payment);
  }

  async postBatch(tx: Tx, items: unknown[]) {
    const outcomes = await this.entry.enter(tx, validateLazily(newPayment, items), { expectsNew: true });
    auditBatch(tx, outcomes);
    return toBatchResults(outcomes.map((outcome) => this.present(outcome)));
  }

  private async postGroup(tx: Tx, calls: Call<NewPayment>[]) {
    const outcomes = await this.entry.enter(
      tx,
      calls.map(({ item }) => item),
      { expectsNew: true },
    );
    outcomes.forEach((outcome, i) => {
      if (!isNew(outcome)) return;
      // Without the payer, since the audit log outlives a purge.
      const { id, reference, division, status, settlementDay, totalCents } = outcome.body;
      const after = { reference, division, status, settlementDay, totalCents };
      tx.audit({
        action: 'post',
        subjectType: 'payment',
        subjectId: id,
        after,
        correlationId: calls[i]?.correlationId,
      });
    });
    return outcomes.map((outcome) => this.present(outcome));
  }

  private present(outcome: Entered): Answer<PaymentView> | Problem {
    return outcome instanceof Problem ? outcome : new Answer(outcome.status, this.views.of(outcome.body));
  }
}
