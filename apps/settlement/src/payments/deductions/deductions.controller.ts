import type { Actor } from '@fisc/access';
import { CurrentActor, CurrentTx, Id, pageOf, Reads, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { READERS, STATE_READERS } from '../../roles';
import { portalPayments } from '../payments/payments.life-cycle';
import { DeductionBook } from './deduction-book';
import {
  chargebackSchema,
  chargebacksQuery,
  type DeductionsQuery,
  newChargeback,
  type NewChargeback,
  newProcessingFee,
  type NewProcessingFee,
  newRefund,
  type NewRefund,
  processingFeeSchema,
  processingFeesQuery,
  refundSchema,
  refundsQuery,
} from './deductions.schemas';
import { DeductionsService } from './deductions.service';

const CREATES = { status: 201, otherStatuses: { 200: 'It was posted before.' } } as const;

@Controller('v1')
export class DeductionsController {
  constructor(
    private readonly deductions: DeductionsService,
    private readonly book: DeductionBook,
  ) {}

  @Writes('payments/:id/refunds', {
    summary: 'Refund a payment, wholly or in part',
    roles: ['agency', 'bfc'],
    body: newRefund,
    returns: refundSchema,
    ...CREATES,
    action: portalPayments.action('refundAll'),
  })
  refund(@CurrentTx() tx: Tx, @Id() id: string, @Body() body: NewRefund) {
    return this.deductions.refund(tx, id, body);
  }

  @Reads('refunds', { summary: 'List refunds', roles: READERS, query: refundsQuery, returns: pageOf(refundSchema) })
  listRefunds(@CurrentActor() actor: Actor, @Query() query: DeductionsQuery) {
    return this.book.list('refund', actor, query);
  }

  @Reads('refunds/:id', { summary: 'Show a refund', roles: READERS, returns: refundSchema })
  getRefund(@CurrentActor() actor: Actor, @Id() id: string) {
    return this.book.get('refund', actor, id);
  }

  @Writes('chargebacks', {
    summary: 'Post a chargeback, and tell its agency',
    roles: ['portal'],
    body: newChargeback,
    returns: chargebackSchema,
    ...CREATES,
  })
  chargeBack(@CurrentTx() tx: Tx, @Body() body: NewChargeback) {
    return this.deductions.chargeBack(tx, body);
  }

  @Reads('chargebacks', {
    summary: 'List chargebacks',
    roles: READERS,
    query: chargebacksQuery,
    returns: pageOf(chargebackSchema),
  })
  listChargebacks(@CurrentActor() actor: Actor, @Query() query: DeductionsQuery) {
    return this.book.list('chargeback', actor, query);
  }

  @Reads('chargebacks/:id', { summary: 'Show a chargeback', roles: READERS, returns: chargebackSchema })
  getChargeback(@CurrentActor() actor: Actor, @Id() id: string) {
    return this.book.get('chargeback', actor, id);
  }

  @Writes('processing-fees', {
    summary: "Post the processor's fee for a day",
    roles: ['portal'],
    body: newProcessingFee,
    returns: processingFeeSchema,
    ...CREATES,
  })
  chargeFee(@CurrentTx() tx: Tx, @Body() body: NewProcessingFee) {
    return this.deductions.chargeFee(tx, body);
  }

  @Reads('processing-fees', {
    summary: 'List processing fees',
    roles: STATE_READERS,
    query: processingFeesQuery,
    returns: pageOf(processingFeeSchema),
  })
  listFees(@CurrentActor() actor: Actor, @Query() query: DeductionsQuery) {
    return this.book.list('processing_fee', actor, query);
  }
}
