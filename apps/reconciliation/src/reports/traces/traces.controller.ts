import type { Actor } from '@fisc/access';
import { CurrentActor, pageOf, Reads } from '@fisc/http';
import { Controller, Query } from '@nestjs/common';
import { traceReport } from './trace-report';
import { traceQuery, traceSchema } from './traces.schemas';
import { TracesService } from './traces.service';

@Controller('v1/traces')
export class TracesController {
  constructor(private readonly traces: TracesService) {}

  @Reads('', {
    summary: 'Follow a payment, claim or warrant from its start to the bank',
    roles: ['bfc', 'auditor', 'agency'],
    query: traceQuery,
    returns: pageOf(traceSchema),
    report: true,
  })
  async find(@CurrentActor() actor: Actor, @Query('q') q: string) {
    return traceReport(q, await this.traces.find(actor, q));
  }
}
