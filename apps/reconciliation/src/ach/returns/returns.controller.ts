import { CurrentTx, Id, pageOf, Reads, reasonBody, type ReasonBody, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { READERS } from '../../books';
import { hasCandidate } from './candidates';
import { achReturns } from './returns.life-cycle';
import {
  entryCandidatesSchema,
  matchReturnBody,
  type MatchReturnBody,
  returnSchema,
  returnsQuery,
  type ReturnsQuery,
} from './returns.schemas';
import { ReturnsService } from './returns.service';

const DECISION = { roles: ['bfc'], returns: returnSchema } as const;

@Controller('v1/ach-returns')
export class ReturnsController {
  constructor(private readonly returns: ReturnsService) {}

  @Reads('', {
    summary: 'List returns and notifications of change',
    roles: READERS,
    query: returnsQuery,
    returns: pageOf(returnSchema),
  })
  list(@Query() query: ReturnsQuery) {
    return this.returns.list(query);
  }

  @Reads(':id', { summary: 'Show a return or notification of change', roles: READERS, returns: returnSchema })
  get(@Id() id: string) {
    return this.returns.get(id);
  }

  @Reads(':id/candidates', {
    summary: 'List the entries that an unmatched return may be about',
    roles: READERS,
    returns: entryCandidatesSchema,
    action: achReturns.action('match'),
  })
  candidates(@Id() id: string) {
    return this.returns.candidates(id);
  }

  @Writes(':id/match', {
    ...DECISION,
    summary: 'Give an unmatched return to one of its candidates',
    body: matchReturnBody,
    action: achReturns.action('match', hasCandidate),
  })
  match(@CurrentTx() tx: Tx, @Id() id: string, @Body() body: MatchReturnBody) {
    return this.returns.match(tx, id, body);
  }

  @Writes(':id/dismiss', {
    ...DECISION,
    summary: 'Close an unmatched return without acting on it',
    body: reasonBody,
    action: achReturns.action('dismiss'),
  })
  dismiss(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.returns.dismiss(tx, id, reason);
  }
}
