import { CurrentTx, Id, pageOf, Reads, reasonBody, type ReasonBody, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { portalPayments } from '../payments/payments.life-cycle';
import { paymentSchema } from '../payments/payments.schemas';
import { STATE_READERS } from '../roles';
import { AllocationsService } from './allocations.service';
import { newAllocation, type NewAllocation, voidSchema, voidsQuery, type VoidsQuery } from './unallocated.schemas';
import { paymentVoids } from './voids.life-cycle';
import { hasNoPendingVoid, VoidsService } from './voids.service';

@Controller('v1')
export class UnallocatedController {
  constructor(
    private readonly allocations: AllocationsService,
    private readonly voids: VoidsService,
  ) {}

  @Writes('payments/:id/allocate', {
    summary: 'Move an unallocated payment from suspense to its funds',
    roles: ['bfc'],
    body: newAllocation,
    returns: paymentSchema,
    action: portalPayments.action('allocate'),
  })
  allocate(@CurrentTx() tx: Tx, @Id() id: string, @Body() body: NewAllocation) {
    return this.allocations.allocate(tx, id, body);
  }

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
