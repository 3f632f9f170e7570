import { CurrentTx, Id, pageOf, Reads, reasonBody, type ReasonBody, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { READERS } from '../../books';
import { confirmations } from './confirmations.life-cycle';
import { confirmationSchema, confirmationsQuery, type ConfirmationsQuery } from './confirmations.schemas';
import { ConfirmationsService } from './confirmations.service';

@Controller('v1/confirmations')
export class ConfirmationsController {
  constructor(private readonly confirmations: ConfirmationsService) {}

  @Reads('', {
    summary: "List the bank's confirmations of ACH files",
    roles: READERS,
    query: confirmationsQuery,
    returns: pageOf(confirmationSchema),
  })
  list(@Query() query: ConfirmationsQuery) {
    return this.confirmations.list(query);
  }

  @Reads(':id', { summary: 'Show a confirmation', roles: READERS, returns: confirmationSchema })
  get(@Id() id: string) {
    return this.confirmations.get(id);
  }

  @Writes(':id/resolve', {
    summary: 'Record how a disputed or waiting confirmation was cleared up with the bank',
    roles: ['bfc'],
    body: reasonBody,
    returns: confirmationSchema,
    action: confirmations.action('resolve'),
  })
  resolve(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.confirmations.resolve(tx, id, reason);
  }
}
