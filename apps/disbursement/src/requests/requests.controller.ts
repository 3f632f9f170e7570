import type { Actor } from '@fisc/access';
import { Database, selectPage, sql } from '@fisc/database';
import { CurrentActor, CurrentTx, Id, pageOf, Reads, type ReasonBody, reasonBody, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { AGENCY_READERS, agencyFilter } from '../roles';
import { DisbursementRequest } from './request.entity';
import { type RequestQuery, requestQuery, requestSchema } from './requests.schemas';
import { RequestsService, visibleRequest } from './requests.service';

@Controller('v1/disbursement-requests')
export class RequestsController {
  constructor(
    private readonly database: Database,
    private readonly requests: RequestsService,
  ) {}

  @Reads('', {
    summary: 'List requests about payments, warrants and ACH files',
    roles: AGENCY_READERS,
    query: requestQuery,
    returns: pageOf(requestSchema),
  })
  list(@CurrentActor() actor: Actor, @Query() query: RequestQuery) {
    const { status, kind, agency, disbursementId, fileId } = query;
    return selectPage(this.database, query, {
      select: sql`SELECT * FROM requests`,
      where: [
        agencyFilter('agency', actor, agency),
        status && sql`status = ${status}`,
        kind && sql`kind = ${kind}`,
        disbursementId && sql`disbursement_id = ${disbursementId}`,
        fileId && sql`file_id = ${fileId}`,
      ],
    });
  }

  @Reads(':id', { summary: 'Read a request', roles: AGENCY_READERS, returns: requestSchema })
  async get(@CurrentActor() actor: Actor, @Id() id: string) {
    return visibleRequest(actor, await this.database.get(DisbursementRequest, id));
  }

  @Writes(':id/approve', { summary: 'Approve a request, as a second person', roles: ['bfc'], returns: requestSchema })
  approve(@CurrentTx() tx: Tx, @Id() id: string) {
    return this.requests.approve(tx, id);
  }

  @Writes(':id/decline', {
    summary: 'Decline a request, or take it back, until it is done',
    roles: ['bfc', 'agency'],
    body: reasonBody,
    returns: requestSchema,
  })
  decline(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.requests.decline(tx, id, reason);
  }
}
