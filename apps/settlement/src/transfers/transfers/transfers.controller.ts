import type { Actor } from '@fisc/access';
import { CurrentActor, Id, pageOf, Reads } from '@fisc/http';
import { Controller, Query } from '@nestjs/common';
import { READERS, STATE_READERS } from '../../roles';
import {
  closeSchema,
  closesQuery,
  type ClosesQuery,
  lineItemSchema,
  lineItemsQuery,
  type LineItemsQuery,
  transferSchema,
  transfersQuery,
  type TransfersQuery,
  transferWithLines,
} from './transfers.schemas';
import { TransfersService } from './transfers.service';

@Controller('v1')
export class TransfersController {
  constructor(private readonly transfers: TransfersService) {}

  @Reads('transfers', {
    summary: "List the processor's deposits and withdrawals",
    roles: STATE_READERS,
    query: transfersQuery,
    returns: pageOf(transferSchema),
  })
  list(@Query() query: TransfersQuery) {
    return this.transfers.list(query);
  }

  @Reads('transfers/:id', {
    summary: 'Show a transfer with its totals',
    roles: STATE_READERS,
    returns: transferWithLines,
  })
  get(@Id() id: string) {
    return this.transfers.get(id);
  }

  @Reads('transfer-lines/:id/payments', {
    summary: 'List the payments, refunds, chargebacks or fees behind a line of a CC document',
    roles: READERS,
    query: lineItemsQuery,
    returns: pageOf(lineItemSchema),
  })
  items(@CurrentActor() actor: Actor, @Id() id: string, @Query() query: LineItemsQuery) {
    return this.transfers.itemsOf(actor, id, query);
  }

  @Reads('settlement-closes', {
    summary: 'List what each close found in each stream, and whether it was transferred or carried',
    roles: STATE_READERS,
    query: closesQuery,
    returns: pageOf(closeSchema),
  })
  closes(@Query() query: ClosesQuery) {
    return this.transfers.closes(query);
  }
}
