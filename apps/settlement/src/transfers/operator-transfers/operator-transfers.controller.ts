import { CurrentTx, pageOf, Reads, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { STATE_READERS } from '../../roles';
import {
  newOperatorTransfer,
  type NewOperatorTransfer,
  operatorTransferSchema,
  operatorTransfersQuery,
  type OperatorTransfersQuery,
} from './operator-transfers.schemas';
import { OperatorTransfersService } from './operator-transfers.service';

@Controller('v1/operator-transfers')
export class OperatorTransfersController {
  constructor(private readonly transfers: OperatorTransfersService) {}

  @Writes('', {
    summary: "Record a transfer of surplus convenience fees to the portal's operator",
    roles: ['bfc'],
    body: newOperatorTransfer,
    returns: operatorTransferSchema,
    status: 201,
    otherStatuses: { 200: 'It was recorded before.' },
  })
  record(@CurrentTx() tx: Tx, @Body() body: NewOperatorTransfer) {
    return this.transfers.record(tx, body);
  }

  @Reads('', {
    summary: "List the transfers to the portal's operator",
    roles: STATE_READERS,
    query: operatorTransfersQuery,
    returns: pageOf(operatorTransferSchema),
  })
  list(@Query() query: OperatorTransfersQuery) {
    return this.transfers.list(query);
  }
}
