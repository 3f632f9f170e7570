import type { Actor } from '@fisc/access';
import {
  batchItems,
  batchResults,
  CurrentActor,
  CurrentTx,
  Id,
  pageOf,
  Reads,
  type ReasonBody,
  reasonBody,
  toBatchResults,
  validateEach,
  Writes,
} from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { z } from 'zod';
import { onlyOutcome } from '../bulk/outcomes';
import { AGENCY_READERS } from '../roles';
import { ClaimEntry } from './claim-entry';
import { ClaimViews } from './claim-views';
import {
  type ClaimQuery,
  claimQuery,
  claimSchema,
  type NewClaim,
  newClaim,
  type ReleaseBody,
  releaseBody,
} from './claims.schemas';
import { ClaimsService } from './claims.service';

const KEEPING = { roles: ['agency', 'bfc'], returns: claimSchema } as const;

@Controller('v1/claims')
export class ClaimsController {
  constructor(
    private readonly entry: ClaimEntry,
    private readonly claims: ClaimsService,
    private readonly views: ClaimViews,
  ) {}

  @Writes('', {
    ...KEEPING,
    summary: 'Enter a claim',
    body: newClaim,
    status: 201,
    otherStatuses: { 200: 'The same claim was entered before.' },
  })
  async enter(@CurrentTx() tx: Tx, @Body() body: NewClaim) {
    return onlyOutcome(await this.views.fill(tx, await this.entry.enter(tx, [body])));
  }

  @Writes('batch', {
    ...KEEPING,
    summary: 'Enter claims',
    body: z.strictObject({ claims: batchItems(newClaim) }),
    returns: batchResults(claimSchema),
  })
  async enterMany(@CurrentTx() tx: Tx, @Body() body: { claims: unknown[] }) {
    return toBatchResults(await this.views.fill(tx, await this.entry.enter(tx, validateEach(newClaim, body.claims))));
  }

  @Reads('', { summary: 'List claims', roles: AGENCY_READERS, query: claimQuery, returns: pageOf(claimSchema) })
  list(@CurrentActor() actor: Actor, @Query() query: ClaimQuery) {
    return this.views.list(actor, query);
  }

  @Reads(':id', { summary: 'Read a claim', roles: AGENCY_READERS, returns: claimSchema })
  get(@CurrentActor() actor: Actor, @Id() id: string) {
    return this.views.get(actor, id);
  }

  @Writes(':id/release', { summary: 'Release a claim, as a second person', roles: ['bfc'], returns: claimSchema })
  async release(@CurrentTx() tx: Tx, @Id() id: string) {
    return onlyOutcome(await this.views.fill(tx, await this.claims.release(tx, [id.toLowerCase()])));
  }

  @Writes('release', {
    summary: 'Release claims, as a second person',
    roles: ['bfc'],
    body: releaseBody,
    returns: batchResults(claimSchema),
  })
  async releaseMany(@CurrentTx() tx: Tx, @Body() { ids }: ReleaseBody) {
    return toBatchResults(await this.views.fill(tx, await this.claims.release(tx, ids)));
  }

  @Writes(':id/hold', { ...KEEPING, summary: 'Keep a claim back until it is released again', body: reasonBody })
  async hold(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    await this.claims.hold(tx, id, reason);
    return this.views.get(tx.actor, id, tx);
  }

  @Writes(':id/withdraw', { ...KEEPING, summary: 'Withdraw what is unpaid of a claim', body: reasonBody })
  async withdraw(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    await this.claims.withdraw(tx, id, reason);
    return this.views.get(tx.actor, id, tx);
  }

  @Writes(':id/convert-to-warrant', { ...KEEPING, summary: 'Have a waiting ACH claim paid by warrant' })
  async convertToWarrant(@CurrentTx() tx: Tx, @Id() id: string) {
    await this.claims.convertToWarrant(tx, id);
    return this.views.get(tx.actor, id, tx);
  }
}
