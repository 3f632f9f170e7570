import type { Actor } from '@fisc/access';
import { CurrentActor, CurrentTx, Id, pageOf, Reads, reasonBody, type ReasonBody, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { AGENCY_READERS } from '../../roles';
import { requests } from './requests.life-cycle';
import { requestQuery, type RequestQuery, requestSchema } from './requests.schemas';
import { isStillPossible, RequestsService } from './requests.service';

@Controller('v1/disbursement-requests')
export class RequestsController {
  constructor(private readonly requests: RequestsService) {}

  @Reads('', {
    summary: 'List requests about payments, warrants and ACH files',
    roles: AGENCY_READERS,
    query: requestQuery,
    returns: pageOf(requestSchema),
  })
  list(@CurrentActor() actor: Actor, @Query() query: RequestQuery) {
    return this.requests.list(actor, query);
  }

  @Reads(':id', { summary: 'Read a request', roles: AGENCY_READERS, returns: requestSchema })
  get(@CurrentActor() actor: Actor, @Id() id: string) {
    return this.requests.get(actor, id);
  }

  @Writes(':id/approve', {
    summary: 'Approve a request, as a second person',
    roles: ['bfc'],
    returns: requestSchema,
    action: requests.action('approve', isStillPossible),
  })
  approve(@CurrentTx() tx: Tx, @Id() id: string) {
    return this.requests.approve(tx, id);
  }

  @Writes(':id/decline', {
    summary: 'Decline a request, or take it back, until it is done',
    roles: ['bfc', 'agency'],
    body: reasonBody,
    returns: requestSchema,
    action: requests.action('decline'),
  })
  decline(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.requests.decline(tx, id, reason);
  }
}
