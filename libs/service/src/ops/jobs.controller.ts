import { Database, sql } from '@fisc/database';
import { CurrentTx, pageOf, Reads, Writes } from '@fisc/http';
import { Jobs } from '@fisc/jobs';
import { always } from '@fisc/life-cycle';
import type { Tx } from '@fisc/write-path';
import { Injectable, Param } from '@nestjs/common';
import { jobSchema } from './ops.schemas';

@Injectable()
export class JobsController {
  constructor(
    private readonly database: Database,
    private readonly jobs: Jobs,
  ) {}

  @Reads('jobs', { summary: 'List the jobs', roles: ['admin', 'bfc', 'auditor'], returns: pageOf(jobSchema) })
  async list() {
    return { data: await this.database.rows(sql`SELECT * FROM jobs ORDER BY name`), nextCursor: null };
  }

  @Writes('jobs/:name/run', { summary: 'Make a job due now', roles: ['admin'], returns: jobSchema, action: always })
  async run(@CurrentTx() tx: Tx, @Param('name') name: string) {
    await this.jobs.runNow(tx, name);
    return tx.one(sql`SELECT * FROM jobs WHERE name = ${name}`);
  }
}
