import type { Actor } from '@fisc/access';
import { CurrentActor, pageOf, Reads } from '@fisc/http';
import { Controller, Param, Query } from '@nestjs/common';
import { READERS } from '../../books';
import { proofReport } from './proof-report';
import { proofParams, proofSchema, runSchema, runsQuery, type RunsQuery } from './proofs.schemas';
import { ProofsService } from './proofs.service';

@Controller('v1/proofs')
export class ProofsController {
  constructor(private readonly proofs: ProofsService) {}

  @Reads('', {
    summary: "List the results of each morning's proof",
    roles: READERS,
    query: runsQuery,
    returns: pageOf(runSchema),
  })
  list(@Query() query: RunsQuery) {
    return this.proofs.listRuns(query);
  }

  @Reads(':date', {
    summary: 'Prove every cent up to the end of a day',
    roles: READERS,
    params: proofParams,
    returns: proofSchema,
    report: true,
  })
  async get(@CurrentActor() actor: Actor, @Param('date') date: string) {
    return proofReport(await this.proofs.prove(actor, date));
  }
}
