import { CurrentTx, pageOf, Reads, Writes } from '@fisc/http';
import { Jobs } from '@fisc/jobs';
import { always } from '@fisc/life-cycle';
import type { Tx } from '@fisc/write-path';
import { Injectable, Param } from '@nestjs/common';
import { jobSchema } from './ops.schemas';

@Injectable()
export class JobsController {
  constructor(private readonly jobs: Jobs) {}

  @Reads('jobs', { summary: 'List the jobs', roles: ['admin', 'bfc', 'auditor'], returns: pageOf(jobSchema) })
  async list() {
    return { data: await this.jobs.list(), nextCursor: null };
  }

  @Writes('jobs/:name/run', { summary: 'Make a job due now', roles: ['admin'], returns: jobSchema, action: always })
  run(@CurrentTx() tx: Tx, @Param('name') name: string) {
    return this.jobs.runNow(tx, name);
  }
}
