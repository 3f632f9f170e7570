import type { Actor } from '@fisc/access';
import { CurrentActor, CurrentTx, Id, pageOf, Reads, reasonBody, type ReasonBody, Report, Writes } from '@fisc/http';
import { whenever } from '@fisc/life-cycle';
import { Answer, type Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { AGENCY_READERS } from '../roles';
import { payrollRuns, RUNS } from './payroll-runs.life-cycle';
import {
  itemQuery,
  type ItemQuery,
  itemSchema,
  newRun,
  type NewRun,
  registerSchema,
  runImportQuery,
  type RunImportQuery,
  runImportResult,
  runPreviewSchema,
  runQuery,
  type RunQuery,
  runSchema,
} from './payroll-runs.schemas';
import { PayrollRunsService } from './payroll-runs.service';
import { RunEntry } from './run-entry';
import { RunImport } from './run-import';
import { RunPreviews } from './run-previews';
import { previewSheet, registerSheet } from './run-sheets';
import { RunViews } from './run-views';

const KEEPING = { roles: ['agency', 'bfc'], returns: runSchema } as const;
const REPORT = { roles: AGENCY_READERS, report: true } as const;

@Controller('v1/payroll-runs')
export class PayrollRunsController {
  constructor(
    private readonly entry: RunEntry,
    private readonly files: RunImport,
    private readonly runs: PayrollRunsService,
    private readonly previews: RunPreviews,
    private readonly views: RunViews,
  ) {}

  @Writes('', {
    ...KEEPING,
    summary: 'Enter a payroll run, as a draft',
    body: newRun,
    status: 201,
    otherStatuses: { 200: 'The same run was entered before.' },
  })
  async enter(@CurrentTx() tx: Tx, @Body() body: NewRun) {
    const { status, body: run } = await this.entry.enterOrRefuse(tx, body);
    return new Answer(status, this.views.present(run));
  }

  @Writes('import', {
    ...KEEPING,
    summary: 'Enter a payroll run from a CSV or .xlsx file, as a draft',
    query: runImportQuery,
    upload: true,
    returns: runImportResult,
  })
  import(@CurrentTx() tx: Tx, @Query() query: RunImportQuery, @Body() bytes: Buffer) {
    return this.files.run(tx, query, bytes);
  }

  @Reads('', { summary: 'List payroll runs', roles: AGENCY_READERS, query: runQuery, returns: pageOf(runSchema) })
  list(@CurrentActor() actor: Actor, @Query() query: RunQuery) {
    return this.views.list(actor, query);
  }

  @Reads(':id', { summary: 'Read a payroll run', roles: AGENCY_READERS, returns: runSchema })
  get(@CurrentActor() actor: Actor, @Id() id: string) {
    return this.views.get(actor, id);
  }

  @Reads(':id/items', {
    summary: "List a payroll run's items, as they were entered",
    roles: AGENCY_READERS,
    query: itemQuery,
    returns: pageOf(itemSchema),
  })
  items(@CurrentActor() actor: Actor, @Id() id: string, @Query() query: ItemQuery) {
    return this.views.items(actor, id, query);
  }

  @Reads(':id/preview', {
    ...REPORT,
    summary: 'Show how a draft would be paid',
    returns: runPreviewSchema,
    action: whenever(RUNS, ({ status }) => status === 'draft'),
  })
  async preview(@CurrentActor() actor: Actor, @Id() id: string) {
    const preview = await this.previews.preview(actor, id);
    return new Report(`payroll-preview-${preview.run.payDate}`, preview, previewSheet);
  }

  @Reads(':id/register', {
    ...REPORT,
    summary: "Show a final run's payments",
    returns: registerSchema,
    action: whenever(RUNS, ({ status }) => status === 'final' || status === 'cancelled'),
  })
  async register(@CurrentActor() actor: Actor, @Id() id: string) {
    const register = await this.views.register(actor, id);
    return new Report(`payroll-register-${register.run.payDate}`, register, registerSheet);
  }

  @Writes(':id/finalize', {
    summary: 'Make a run final, as a second person',
    roles: ['bfc'],
    returns: runSchema,
    action: payrollRuns.action('finalize'),
  })
  async finalize(@CurrentTx() tx: Tx, @Id() id: string) {
    return this.views.present(await this.runs.finalize(tx, id));
  }

  @Writes(':id/discard', {
    ...KEEPING,
    summary: 'Discard a draft, which frees its reference',
    body: reasonBody,
    action: payrollRuns.action('discard'),
  })
  async discard(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.views.present(await this.runs.discard(tx, id, reason));
  }

  @Writes(':id/cancel', {
    ...KEEPING,
    summary: 'Cancel a final run of which nothing is paid',
    roles: ['bfc'],
    body: reasonBody,
    action: payrollRuns.action('cancel'),
  })
  async cancel(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.views.present(await this.runs.cancel(tx, id, reason));
  }
}
