import { toBatchJson, validateLazily } from '@fisc/http';
import { Problem } from '@fisc/problems';
import {
  Answer,
  type Call,
  GroupCommit,
  JsonAnswer,
  type Tx,
  type WriteRequest,
  Writer,
  type Writing,
} from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { auditBatch, auditPayment, type Posted, postedOf } from './payment-audit';
import { type Entered, isNew, PaymentEntry } from './payment-entry';
import { PaymentViews } from './payment-views';
import { type NewPayment, newPayment } from './payments.schemas';

const itemsOf = (calls: Call<NewPayment>[]) => calls.map(({ item }) => item);

@Injectable()
export class PaymentsService {
  private readonly singles: GroupCommit<NewPayment>;

  constructor(
    writer: Writer,
    private readonly entry: PaymentEntry,
    private readonly views: PaymentViews,
  ) {
    this.singles = new GroupCommit(
      writer,
      async (tx, calls) => this.answerEach(tx, calls, await entry.enter(tx, itemsOf(calls))),
      (trip, calls) => {
        const outcomes = entry.enterInOneTrip(trip, itemsOf(calls));
        return outcomes && this.answerEach(trip, calls, outcomes);
      },
    );
  }

  post(request: WriteRequest, payment: NewPayment): Promise<Answer> {
    return this.singles.submit(request, payment);
  }

  async postBatch(tx: Tx, items: unknown[]): Promise<Answer> {
    return toBatchJson(this.answerAll(tx, await this.entry.enterAsNew(tx, validateLazily(newPayment, items))));
  }

  private *answerAll(tx: Tx, outcomes: Iterable<Entered>) {
    const posted: Posted[] = [];
    for (const outcome of outcomes) {
      if (isNew(outcome)) posted.push(postedOf(outcome.body));
      yield outcome instanceof Problem ? outcome : new Answer(outcome.status, this.views.of(outcome.body));
    }
    auditBatch(tx, posted);
  }

  private answerEach(tx: Writing, calls: Call<NewPayment>[], outcomes: Entered[]) {
    return outcomes.map((outcome, i) => {
      if (outcome instanceof Problem) return outcome;
      const { status, body } = outcome;
      if (isNew(outcome)) auditPayment(tx, body, calls[i]?.correlationId);
      return new JsonAnswer(status, JSON.stringify(this.views.of(body)));
    });
  }
}
