import type { Actor } from '@fisc/access';
import { CurrentActor, CurrentTx, Id, pageOf, Reads, reasonBody, type ReasonBody, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { AGENCY_READERS } from '../../roles';
import { achPayments } from '../disbursements/ach-payments.life-cycle';
import { reversals } from './reversals.life-cycle';
import { newReversal, type NewReversal, reversalQuery, type ReversalQuery, reversalSchema } from './reversals.schemas';
import { mayBeReversed, ReversalsService } from './reversals.service';

@Controller('v1')
export class ReversalsController {
  constructor(private readonly reversals: ReversalsService) {}

  @Writes('disbursements/:id/reversals', {
    summary: 'Ask to reverse a paid ACH payment',
    roles: ['agency', 'bfc'],
    body: newReversal,
    returns: reversalSchema,
    status: 201,
    action: achPayments.action('reverse', mayBeReversed),
  })
  request(@CurrentTx() tx: Tx, @Id() id: string, @Body() body: NewReversal) {
    return this.reversals.request(tx, id, body);
  }

  @Reads('reversals', {
    summary: 'List reversals',
    roles: AGENCY_READERS,
    query: reversalQuery,
    returns: pageOf(reversalSchema),
  })
  list(@CurrentActor() actor: Actor, @Query() query: ReversalQuery) {
    return this.reversals.list(actor, query);
  }

  @Reads('reversals/:id', { summary: 'Read a reversal', roles: AGENCY_READERS, returns: reversalSchema })
  get(@CurrentActor() actor: Actor, @Id() id: string) {
    return this.reversals.get(actor, id);
  }

  @Writes('reversals/:id/approve', {
    summary: 'Approve a reversal, as a second person',
    roles: ['bfc'],
    returns: reversalSchema,
    action: reversals.action('approve'),
  })
  approve(@CurrentTx() tx: Tx, @Id() id: string) {
    return this.reversals.approve(tx, id);
  }

  @Writes('reversals/:id/decline', {
    summary: 'Decline a reversal, or take it back before it is in a file',
    roles: ['agency', 'bfc'],
    body: reasonBody,
    returns: reversalSchema,
    action: reversals.action('decline'),
  })
  decline(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.reversals.decline(tx, id, reason);
  }
}
