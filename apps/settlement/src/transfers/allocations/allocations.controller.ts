import { CurrentTx, Id, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller } from '@nestjs/common';
import { paymentSchema, portalPayments } from '../../payments';
import { newAllocation, type NewAllocation } from './allocations.schemas';
import { AllocationsService } from './allocations.service';

@Controller('v1')
export class AllocationsController {
  constructor(private readonly allocations: AllocationsService) {}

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
}
