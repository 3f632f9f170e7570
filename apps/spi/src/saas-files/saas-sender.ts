import { Calendars } from '@fisc/calendar';
import { insertRows, rowsOf, sql, type Sql } from '@fisc/database';
import { type OutboundFile, OutboundFiles } from '@fisc/file-exchange';
import { DailyJob } from '@fisc/jobs';
import { sumBy } from '@fisc/money';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { takeNumbers } from '../counters';
import { CcDocument, type DocumentWithLines } from '../documents/cc-document.entity';
import { ccDocuments } from '../documents/documents.life-cycle';
import { DocumentsService } from '../documents/documents.service';
import { withLines } from '../documents/with-lines';
import { SaasCycle } from './saas-cycle';
import { FILE_KINDS, type FileKind, fileName } from './saas-file';
import { SaasFormat, type Written } from './saas-format';

/** At 99 lines each, a file stays near 25 MB. */
const MOST_DOCUMENTS_PER_FILE = 500;
const BATCH_NUMBERS = 999_999;

const IS_UNSENT = sql`file_id IS NULL AND status <> 'rejected'`;

/** An approval never overtakes its document: it waits until that is known to have arrived. */
const IS_APPROVAL_UNSENT = sql`
  status = 'approved' AND approval_file_id IS NULL
  AND EXISTS (SELECT FROM outbound_files f WHERE f.id = file_id AND f.status = 'delivered')`;

const earliest = (times: Date[]) => new Date(Math.min(...times.map(Number)));

/** Makes the files for SAAS, and acts on their arrival. */
@Injectable()
export class SaasSender {
  constructor(
    private readonly files: OutboundFiles,
    private readonly format: SaasFormat,
    private readonly cycle: SaasCycle,
    private readonly documents: DocumentsService,
    private readonly calendars: Calendars,
  ) {
    for (const kind of FILE_KINDS) files.register(kind, { onOutcome: (tx, file) => this.onOutcome(tx, file) });
  }

  /** Puts all that waits into files, and gives their ids. */
  @DailyJob('send-to-saas', { at: ({ spi }) => spi.sendAt, on: 'state' })
  async sendAll(tx: Tx): Promise<string[]> {
    return [
      ...(await this.inFiles(tx, sql`${IS_UNSENT} AND NOT is_resend`, (due) =>
        this.sendDocuments(tx, 'documents', due),
      )),
      ...(await this.inFiles(tx, sql`${IS_UNSENT} AND is_resend`, (due) => this.sendDocuments(tx, 'recoded', due))),
      ...(await this.inFiles(tx, IS_APPROVAL_UNSENT, (due) => this.sendApprovals(tx, due))),
    ];
  }

  private async onOutcome(tx: Tx, file: OutboundFile): Promise<void> {
    if (file.status !== 'delivered') return;
    await this.cycle.endWatch(tx, file.id);
    if (file.kind === 'approvals') return this.release(tx, file);
    await this.inFiles(tx, sql`${IS_APPROVAL_UNSENT} AND file_id = ${file.id}`, (due) => this.sendApprovals(tx, due));
  }

  /** `send` must leave none of the documents that it is given still waiting. */
  private async inFiles(
    tx: Tx,
    isWaiting: Sql,
    send: (due: CcDocument[]) => Promise<OutboundFile | undefined>,
  ): Promise<string[]> {
    const ids: string[] = [];
    for (;;) {
      const due = await tx.rows<CcDocument>(
        sql`SELECT * FROM cc_documents WHERE ${isWaiting} ORDER BY id LIMIT ${MOST_DOCUMENTS_PER_FILE} FOR NO KEY UPDATE`,
      );
      if (due.length === 0) return ids;
      const file = await send(due);
      if (file) ids.push(file.id);
      await tx.flush();
    }
  }

  private async sendDocuments(tx: Tx, kind: FileKind, due: CcDocument[]): Promise<OutboundFile | undefined> {
    const documents = await this.setAsideUnwritable(tx, await withLines(tx, due));
    if (documents.length === 0) return undefined;
    const agencies = [...new Set(documents.map(({ agency }) => agency))];
    const firstBatch = await takeNumbers(tx, 'batch', agencies.length);
    for (const document of documents) {
      const batch = firstBatch + agencies.indexOf(document.agency);
      document.batchNumber = String(((batch - 1) % BATCH_NUMBERS) + 1).padStart(6, '0');
    }
    const file = await this.store(tx, kind, this.format.writeDocuments(documents), documents);
    const batches = documents.map(({ id, batchNumber }) => ({ id, batchNumber }));
    await tx.execute(sql`
      UPDATE cc_documents d SET file_id = ${file.id}, batch_number = b.batch_number
      FROM ${rowsOf(batches, { id: 'uuid', batchNumber: 'text' })} b WHERE d.id = b.id`);
    this.cycle.warnIfLate(tx, file, earliest(documents.map(({ queuedAt }) => queuedAt)));
    return file;
  }

  /** One document that the layout cannot hold must not keep the others from SAAS. */
  private async setAsideUnwritable(tx: Tx, documents: DocumentWithLines[]): Promise<DocumentWithLines[]> {
    const writable: DocumentWithLines[] = [];
    for (const document of documents) {
      const fault = this.format.faultOf(document);
      if (fault) await this.documents.reject(tx, await tx.lock(CcDocument, document.id), fault);
      else writable.push(document);
    }
    return writable;
  }

  private async sendApprovals(tx: Tx, documents: CcDocument[]): Promise<OutboundFile> {
    const approvals = documents.map((document) => ({
      ...document,
      approvedOn: this.calendars.zone.dateOf(document.approvedAt ?? tx.now),
    }));
    const file = await this.store(tx, 'approvals', this.format.writeApprovals(approvals), documents);
    await tx.execute(
      sql`UPDATE cc_documents SET approval_file_id = ${file.id} WHERE id = ANY(${documents.map(({ id }) => id)})`,
    );
    return file;
  }

  private async store(tx: Tx, kind: FileKind, { layout, content }: Written, documents: CcDocument[]) {
    const name = fileName(kind, tx.today, await takeNumbers(tx, 'file'));
    const file = await this.files.add(tx, { name, kind, destination: 'saas', content });
    const summary = {
      id: file.id,
      layout,
      documentCount: documents.length,
      totalCents: sumBy(documents, ({ totalCents }) => totalCents),
      createdOn: tx.today,
      cycleAt: this.cycle.next(tx.now),
    };
    const contents = documents.map(({ id, totalCents }) => ({ fileId: file.id, documentId: id, totalCents }));
    await tx.execute(insertRows('saas_files', [summary]));
    await tx.execute(insertRows('saas_file_documents', contents));
    return file;
  }

  private async release(tx: Tx, file: OutboundFile): Promise<void> {
    await ccDocuments.moveAll(tx, 'release', {
      where: sql`approval_file_id = ${file.id}`,
      set: { approvalFileId: file.id },
    });
  }
}
