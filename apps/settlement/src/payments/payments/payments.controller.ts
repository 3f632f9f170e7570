import type { Actor } from '@fisc/access';
import { batchResults, CurrentActor, CurrentRequest, CurrentTx, Id, pageOf, Reads, Writes } from '@fisc/http';
import type { Tx, WriteRequest } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { READERS } from '../../roles';
import { PaymentViews } from './payment-views';
import {
  newPayment,
  type NewPayment,
  paymentBatch,
  type PaymentBatch,
  paymentSchema,
  paymentsQuery,
  type PaymentsQuery,
} from './payments.schemas';
import { PaymentsService } from './payments.service';

@Controller('v1/payments')
export class PaymentsController {
  constructor(
    private readonly payments: PaymentsService,
    private readonly views: PaymentViews,
  ) {}

  @Writes('', {
    summary: 'Post a payment that the processor has taken',
    roles: ['portal'],
    body: newPayment,
    returns: paymentSchema,
    status: 201,
    otherStatuses: { 200: 'It was posted before.', 202: 'It breaks a rule, and is kept as unallocated.' },
    ownTransaction: true,
  })
  post(@CurrentRequest() request: WriteRequest, @Body() body: NewPayment) {
    return this.payments.post(request, body);
  }

  @Writes('batch', {
    summary: 'Post up to 1,000 payments, each with its own result',
    roles: ['portal'],
    body: paymentBatch,
    keepsBody: true,
    returns: batchResults(paymentSchema),
  })
  postBatch(@CurrentTx() tx: Tx, @Body() { payments }: PaymentBatch) {
    return this.payments.postBatch(tx, payments);
  }

  @Reads('', {
    summary: 'List or search payments',
    roles: READERS,
    query: paymentsQuery,
    returns: pageOf(paymentSchema),
  })
  list(@CurrentActor() actor: Actor, @Query() query: PaymentsQuery) {
    return this.views.list(actor, query);
  }

  @Reads(':id', { summary: 'Show a payment', roles: READERS, returns: paymentSchema })
  get(@CurrentActor() actor: Actor, @Id() id: string) {
    return this.views.get(actor, id);
  }
}
