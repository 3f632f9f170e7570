import { CurrentTx, Id, pageOf, Reads, reasonBody, type ReasonBody, Writes } from '@fisc/http';
import { anyOf } from '@fisc/life-cycle';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { READERS } from '../../books';
import { bankLines } from '../statements/bank-lines.life-cycle';
import { expectedItems } from './expected-items.life-cycle';
import { bankMatches } from './matches.life-cycle';
import { MatchesService } from './matches.service';
import { matchBody, type MatchBody, matchesQuery, type MatchesQuery, matchSchema } from './matching.schemas';

const DECISION = { roles: ['bfc'], returns: matchSchema } as const;

@Controller('v1/bank-matches')
export class MatchesController {
  constructor(private readonly matches: MatchesService) {}

  @Reads('', {
    summary: 'List matches and explanations',
    roles: READERS,
    query: matchesQuery,
    returns: pageOf(matchSchema),
  })
  list(@Query() query: MatchesQuery) {
    return this.matches.list(query);
  }

  @Reads(':id', { summary: 'Show a match', roles: READERS, returns: matchSchema })
  get(@Id() id: string) {
    return this.matches.get(id);
  }

  @Writes('', {
    ...DECISION,
    summary: 'Match bank lines to expected items by hand',
    body: matchBody,
    status: 201,
    action: anyOf(bankLines.action('match'), expectedItems.action('match')),
    offeredOn: { collections: ['bank-lines', 'expected-items'], verb: 'match' },
  })
  match(@CurrentTx() tx: Tx, @Body() body: MatchBody) {
    return this.matches.match(tx, body);
  }

  @Writes(':id/undo', {
    ...DECISION,
    summary: 'Undo a match or an explanation',
    body: reasonBody,
    action: bankMatches.action('undo'),
  })
  undo(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.matches.undo(tx, id, reason);
  }
}
