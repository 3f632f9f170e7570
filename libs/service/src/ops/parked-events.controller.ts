import type { PageRequest } from '@fisc/database';
import { CurrentTx, Id, listQuery, pageOf, Reads, reasonBody, type ReasonBody, Writes } from '@fisc/http';
import type { Action } from '@fisc/life-cycle';
import { firstOfTheirKeys, Inbox } from '@fisc/messaging';
import type { Tx } from '@fisc/write-path';
import { Body, Injectable, Query } from '@nestjs/common';
import { parkedEventSchema, unparkedSchema } from './ops.schemas';

const firstInLine: Action = { openOn: (scene, { keys }) => firstOfTheirKeys(scene, keys) };

@Injectable()
export class ParkedEventsController {
  constructor(private readonly inbox: Inbox) {}

  @Reads('parked-events', {
    summary: 'List the events that could not be handled',
    roles: ['admin', 'bfc', 'auditor'],
    query: listQuery({}),
    returns: pageOf(parkedEventSchema),
  })
  list(@Query() query: PageRequest) {
    return this.inbox.listParked(query);
  }

  @Writes('parked-events/:id/replay', {
    summary: 'Handle a parked event again, and those behind it',
    roles: ['admin'],
    returns: unparkedSchema,
    action: firstInLine,
  })
  async replay(@CurrentTx() tx: Tx, @Id() id: string) {
    return { id, handled: await this.inbox.replay(tx, id) };
  }

  @Writes('parked-events/:id/discard', {
    summary: 'Give up a parked event, and handle those behind it',
    roles: ['admin'],
    body: reasonBody,
    returns: unparkedSchema,
    action: firstInLine,
  })
  async discard(@CurrentTx() tx: Tx, @Id() id: string, @Body() body: ReasonBody) {
    return { id, handled: await this.inbox.discard(tx, id, body.reason) };
  }
}
