import { CurrentTx, pageOf, Reads, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Controller, Query } from '@nestjs/common';
import {
  cycleRunSchema,
  payCycleQuery,
  type PayCycleQuery,
  payCycleSchema,
  previewQuery,
  type PreviewQuery,
  previewSchema,
} from './pay-cycles.schemas';
import { PayCyclesService } from './pay-cycles.service';
import { Previews } from './previews';

const READERS = ['bfc', 'auditor'] as const;

@Controller('v1/pay-cycles')
export class PayCyclesController {
  constructor(
    private readonly cycles: PayCyclesService,
    private readonly previews: Previews,
  ) {}

  @Reads('', {
    summary: 'List the pay cycles that have run',
    roles: READERS,
    query: payCycleQuery,
    returns: pageOf(payCycleSchema),
  })
  list(@Query() query: PayCycleQuery) {
    return this.cycles.list(query);
  }

  @Reads('preview', {
    summary: 'Show what the next cycle would pay, and what would wait',
    roles: READERS,
    query: previewQuery,
    returns: previewSchema,
  })
  preview(@Query() query: PreviewQuery) {
    return this.previews.preview(query);
  }

  @Writes('', { summary: 'Run a pay cycle now', roles: ['bfc'], returns: cycleRunSchema, status: 201 })
  run(@CurrentTx() tx: Tx) {
    return this.cycles.run(tx);
  }
}
