import type { Actor } from '@fisc/access';
import type { PageRequest } from '@fisc/database';
import { CurrentActor, listQuery, OpenActions, pageOf, Reads, waitingSchema } from '@fisc/http';
import { Writer } from '@fisc/write-path';
import { Injectable, Query } from '@nestjs/common';

@Injectable()
export class ApprovalsController {
  constructor(
    private readonly writer: Writer,
    private readonly actions: OpenActions,
  ) {}

  @Reads('approvals', {
    summary: 'List what waits for a second person, and that the caller can decide now',
    roles: ['agency', 'bfc', 'banking', 'auditor', 'admin'],
    query: listQuery({}),
    returns: pageOf(waitingSchema),
  })
  list(@CurrentActor() actor: Actor, @Query() query: PageRequest) {
    return this.actions.waitingFor(this.writer.sceneOf(actor), query);
  }
}
