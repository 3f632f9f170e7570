import type { Actor } from '@fisc/access';
import {
  batchItems,
  batchResults,
  CurrentActor,
  CurrentTx,
  Id,
  pageOf,
  Reads,
  reasonBody,
  type ReasonBody,
  toBatchResults,
  validateEach,
  Writes,
} from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { z } from 'zod';
import { onlyOutcome } from '../outcomes';
import { AGENCY_READERS } from '../roles';
import { TOTALLED_IMPORT, type TotalledImportQuery } from '../sheets/imports.schemas';
import { ClaimEntry } from './claim-entry';
import { ClaimImport } from './claim-import';
import { ClaimViews } from './claim-views';
import { claims } from './claims.life-cycle';
import {
  claimQuery,
  type ClaimQuery,
  claimSchema,
  newClaim,
  type NewClaim,
  releaseBody,
  type ReleaseBody,
} from './claims.schemas';
import { ClaimsService } from './claims.service';
import { releaseClaims } from './release';

const KEEPING = { roles: ['agency', 'bfc'], returns: claimSchema } as const;

@Controller('v1/claims')
export class ClaimsController {
  constructor(
    private readonly entry: ClaimEntry,
    private readonly claims: ClaimsService,
    private readonly views: ClaimViews,
    private readonly file: ClaimImport,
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

  @Writes('import', {
    ...TOTALLED_IMPORT,
    summary: 'Enter the claims of a CSV or .xlsx file: all of them or none',
    roles: ['agency', 'bfc'],
  })
  import(@CurrentTx() tx: Tx, @Query() query: TotalledImportQuery, @Body() bytes: Buffer) {
    return this.file.run(tx, query, bytes);
  }

  @Reads('', { summary: 'List claims', roles: AGENCY_READERS, query: claimQuery, returns: pageOf(claimSchema) })
  list(@CurrentActor() actor: Actor, @Query() query: ClaimQuery) {
    return this.views.list(actor, query);
  }

  @Reads(':id', { summary: 'Read a claim', roles: AGENCY_READERS, returns: claimSchema })
  get(@CurrentActor() actor: Actor, @Id() id: string) {
    return this.views.get(actor, id);
  }

  @Writes(':id/release', {
    summary: 'Release a claim, as a second person',
    roles: ['bfc'],
    returns: claimSchema,
    action: claims.action('release'),
  })
  async release(@CurrentTx() tx: Tx, @Id() id: string) {
    return onlyOutcome(await this.views.fill(tx, await releaseClaims(tx, [id.toLowerCase()])));
  }

  @Writes('release', {
    summary: 'Release claims, as a second person',
    roles: ['bfc'],
    body: releaseBody,
    returns: batchResults(claimSchema),
  })
  async releaseMany(@CurrentTx() tx: Tx, @Body() { ids }: ReleaseBody) {
    return toBatchResults(await this.views.fill(tx, await releaseClaims(tx, ids)));
  }

  @Writes(':id/hold', {
    ...KEEPING,
    summary: 'Keep a claim back until it is released again',
    body: reasonBody,
    action: claims.action('hold'),
  })
  async hold(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    await this.claims.hold(tx, id, reason);
    return this.views.get(tx.actor, id, tx);
  }

  @Writes(':id/withdraw', {
    ...KEEPING,
    summary: 'Withdraw what is unpaid of a claim',
    body: reasonBody,
    action: claims.action('withdraw'),
  })
  async withdraw(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    await this.claims.withdraw(tx, id, reason);
    return this.views.get(tx.actor, id, tx);
  }

  @Writes(':id/convert-to-warrant', {
    ...KEEPING,
    summary: 'Have a waiting ACH claim paid by warrant',
    action: claims.action('convert'),
  })
  async convertToWarrant(@CurrentTx() tx: Tx, @Id() id: string) {
    await this.claims.convertToWarrant(tx, id);
    return this.views.get(tx.actor, id, tx);
  }
}
