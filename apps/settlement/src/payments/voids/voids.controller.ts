import { CurrentTx, Id, pageOf, Reads, reasonBody, type ReasonBody, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { STATE_READERS } from '../../roles';
import { portalPayments } from '../payments/payments.life-cycle';
import { paymentVoids } from './voids.life-cycle';
import { voidSchema, voidsQuery, type VoidsQuery } from './voids.schemas';
import { hasNoPendingVoid, VoidsService } from './voids.service';

@Controller('v1')
export class VoidsController {
  constructor(private readonly voids: VoidsService) {}

  @Writes('payments/:id/void', {
    summary: 'State that an unallocated payment was never charged, for a second person to agree',
    roles: ['bfc'],
    body: reasonBody,
    returns: voidSchema,
    status: 201,
    action: portalPayments.action('void', hasNoPendingVoid),
  })
  propose(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.voids.propose(tx, id, reason);
  }

  @Reads('payment-voids', {
    summary: 'List voids of payments',
    roles: STATE_READERS,
    query: voidsQuery,
    returns: pageOf(voidSchema),
  })
  list(@Query() query: VoidsQuery) {
    return this.voids.list(query);
  }

  @Reads('payment-voids/:id', { summary: 'Show a void of a payment', roles: STATE_READERS, returns: voidSchema })
  get(@Id() id: string) {
    return this.voids.get(id);
  }

  @Writes('payment-voids/:id/approve', {
    summary: 'Agree, as a second person, that a payment was never charged',
    roles: ['bfc'],
    returns: voidSchema,
    action: paymentVoids.action('approve'),
  })
  approve(@CurrentTx() tx: Tx, @Id() id: string) {
    return this.voids.approve(tx, id);
  }

  @Writes('payment-voids/:id/reject', {
    summary: 'Turn a void down',
    roles: ['bfc'],
    body: reasonBody,
    returns: voidSchema,
    action: paymentVoids.action('reject'),
  })
  reject(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.voids.reject(tx, id, reason);
  }
}
