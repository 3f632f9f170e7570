import { hash } from 'node:crypto';
import { Readable } from 'node:stream';
import { Calendars } from '@fisc/calendar';
import { chunksOf, Database, findPage, newId, type Page, sql } from '@fisc/database';
import { FileStore, InboundFiles } from '@fisc/file-exchange';
import { Download, type ImportChange, type ImportProblem, MOST_PER_BATCH, runImport } from '@fisc/http';
import { Poll } from '@fisc/jobs';
import { formatDollars } from '@fisc/money';
import { conflict, Problem } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import type { YearSpan } from '../../periods';
import { auditBatch, postedOf } from '../payments/payment-audit';
import { isNew, PaymentEntry } from '../payments/payment-entry';
import { type PaymentExport, problemsOf, readExport } from './export-format';
import { PaymentFile } from './payment-file.entity';
import { paymentFiles } from './payment-files.life-cycle';
import type { PaymentFilesQuery, UploadQuery } from './payment-files.schemas';

const MOST_KEPT_PROBLEMS = 100;

interface Arrival extends Pick<PaymentFile, 'name' | 'source'> {
  bytes: Buffer;
}

export function contentIdOf({ name, contentId }: PaymentFile): string {
  if (!contentId) throw conflict('year_purged', `${name} was purged with its fiscal year.`);
  return contentId;
}

/** Takes the portal's payment exports: all of a file, or none of it. */
@Injectable()
export class PaymentFilesService {
  constructor(
    private readonly database: Database,
    private readonly entry: PaymentEntry,
    private readonly inbound: InboundFiles,
    private readonly store: FileStore,
    private readonly calendars: Calendars,
  ) {}

  list(query: PaymentFilesQuery): Promise<Page<PaymentFile>> {
    return findPage(this.database, PaymentFile, query, { status: query.status });
  }

  async download(id: string): Promise<Download> {
    const file = await this.database.get(PaymentFile, id);
    return new Download(file.name, 'application/octet-stream', Readable.from(this.store.stream(contentIdOf(file))));
  }

  upload(tx: Tx, { dryRun, name }: UploadQuery, bytes: Buffer) {
    return this.load(tx, { name, source: 'upload', bytes }, dryRun);
  }

  /** Nobody waits for the answer to a dropped file, so one that is refused is kept, and raises an alert. */
  @Poll('collect-payment-exports', ({ exchange }) => exchange.pollSeconds)
  collect(): Promise<void> {
    return this.inbound.collect('portal', async (tx, { name, bytes }) => {
      const arrival: Arrival = { name, source: 'sftp', bytes };
      try {
        await tx.savepoint(() => this.load(tx, arrival, false));
      } catch (error) {
        if (!(error instanceof Problem)) throw error;
        const problems = (error.extras.problems as ImportProblem[]).slice(0, MOST_KEPT_PROBLEMS);
        const nothing = { payments: 0, totalCents: 0, unallocated: 0 };
        const { id } = await this.keep(tx, arrival, { id: newId(), status: 'refused', problems, ...nothing });
        const message = `The payment export ${name} was refused. ${error.message}`;
        tx.alert({
          code: 'payment_file_refused',
          subjectType: 'payment_file',
          subjectId: id,
          severity: 'critical',
          message,
        });
      }
    });
  }

  /** Removes the bytes of the files that came in a year. */
  async purge(tx: Tx, { firstDay, lastDay }: YearSpan): Promise<void> {
    const { timeZone } = tx.settings.calendar;
    const ofYear = sql`content_id IS NOT NULL AND (received_at AT TIME ZONE ${timeZone})::date BETWEEN ${firstDay} AND ${lastDay}`;
    for (const id of await tx.column<string>(sql`SELECT content_id FROM payment_files WHERE ${ofYear}`)) {
      await this.store.remove(tx, id);
    }
    await tx.execute(sql`UPDATE payment_files SET content_id = NULL WHERE ${ofYear}`);
  }

  private async load(tx: Tx, arrival: Arrival, dryRun: boolean) {
    const file = readExport(arrival.bytes, this.calendars.zone);
    const id = newId();
    const result = await runImport(tx, { dryRun }, () => this.post(tx, file, id));
    const figures = { payments: file.payments.length, totalCents: file.totalCents, unallocated: result.unallocated };
    if (!dryRun) await this.keep(tx, arrival, { id, status: 'loaded', problems: [], ...figures });
    return { ...result, ...figures, warnings: file.warnings };
  }

  private async post(tx: Tx, file: PaymentExport, fileId: string) {
    const changes: ImportChange[] = [];
    const problems = [...file.problems];
    let unallocated = 0;
    for (const chunk of chunksOf(file.payments, MOST_PER_BATCH)) {
      const outcomes = await this.entry.enter(
        tx,
        chunk.map(({ payment }) => payment),
        'load',
      );
      const posted = outcomes.filter(isNew).map(({ body }) => postedOf(body));
      auditBatch(tx, posted, 'payment_file', fileId);
      outcomes.forEach((outcome, i) => {
        const row = chunk[i]?.row ?? 0;
        if (outcome instanceof Problem) return void problems.push(...problemsOf(outcome, [{ row }]));
        const { reference, division, totalCents, problems: broken } = outcome.body;
        const cause = outcome.status === 202 ? `, unallocated: ${broken?.[0]?.message}` : '';
        if (cause) unallocated += 1;
        const description = `Payment ${reference} of ${division}, ${formatDollars(totalCents)}${cause}`;
        changes.push({ row, action: isNew(outcome) ? 'create' : 'unchanged', description });
      });
    }
    return { changes, problems, unallocated };
  }

  /** The same bytes with the same outcome are kept once. */
  private async keep(
    tx: Tx,
    { name, source, bytes }: Arrival,
    outcome: Pick<PaymentFile, 'id' | 'status' | 'problems' | 'payments' | 'totalCents' | 'unallocated'>,
  ): Promise<PaymentFile> {
    const sha256 = hash('sha256', bytes);
    const known = await tx.manager.findOneBy(PaymentFile, { sha256, status: outcome.status });
    if (known) return known;
    const { contentId } = await this.store.put(tx, bytes);
    return paymentFiles.start(tx, outcome.status === 'loaded' ? 'load' : 'refuse', {
      ...outcome,
      name,
      source,
      sha256,
      contentId,
      receivedBy: tx.actor.name,
      receivedAt: tx.now,
    });
  }
}
