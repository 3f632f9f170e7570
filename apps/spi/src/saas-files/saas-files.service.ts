import { Database, escapeLike, type Page, selectPage, type Session, sql } from '@fisc/database';
import { FileStore, OutboundFile, OutboundFiles } from '@fisc/file-exchange';
import { type Layout, readFixedWidth, type ReadRecord } from '@fisc/fixed-width';
import { Download, type RecordsQuery } from '@fisc/http';
import { eachRow, requirePassing } from '@fisc/life-cycle';
import { conflict, notFound } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { SaasCycle } from './saas-cycle';
import type { SaasFilesQuery } from './saas-files.schemas';
import { SaasSender } from './saas-sender';

export const SAAS_MEDIA_TYPE = 'text/plain';

const FILES = sql`
  SELECT o.*, f.document_count, f.total_cents, f.cycle_at FROM outbound_files o JOIN saas_files f USING (id)`;

export const isNotWithSaas = eachRow(({ name, status }: OutboundFile) => {
  if (status !== 'delivered') return;
  throw conflict('wrong_state', `${name} has reached SAAS. If SAAS refused its documents, record their rejection.`);
});

@Injectable()
export class SaasFilesService {
  constructor(
    private readonly database: Database,
    private readonly store: FileStore,
    private readonly files: OutboundFiles,
    private readonly sender: SaasSender,
    private readonly cycle: SaasCycle,
  ) {}

  list(query: SaasFilesQuery): Promise<Page<OutboundFile>> {
    const { kind, status, documentId, from, to, q } = query;
    return selectPage(this.database, query, {
      select: FILES,
      where: [
        kind && sql`kind = ${kind}`,
        status && sql`status = ${status}`,
        documentId && sql`id IN (SELECT file_id FROM saas_file_documents WHERE document_id = ${documentId})`,
        from && sql`created_on >= ${from}`,
        to && sql`created_on <= ${to}`,
        q && sql`name ILIKE ${`%${escapeLike(q)}%`}`,
      ],
    });
  }

  async get(id: string, session: Session = this.database): Promise<OutboundFile> {
    const file = await session.first<OutboundFile>(sql`${FILES} WHERE id = ${id}`);
    if (!file) throw notFound('SAAS file', id);
    return file;
  }

  async download(id: string): Promise<Download> {
    const { name, contentId } = await this.get(id);
    return new Download(name, SAAS_MEDIA_TYPE, await this.store.read(contentId));
  }

  async records(id: string, { cursor, limit }: RecordsQuery): Promise<Page<ReadRecord>> {
    const { contentId } = await this.get(id);
    const { layout } = await this.database.one<{ layout: Layout }>(sql`SELECT layout FROM saas_files WHERE id = ${id}`);
    const { records } = readFixedWidth(await this.store.read(contentId), layout);
    const end = cursor + limit;
    return { data: records.slice(cursor, end), nextCursor: end < records.length ? String(end) : null };
  }

  async sendNow(tx: Tx): Promise<{ data: OutboundFile[] }> {
    const ids = await this.sender.sendAll(tx);
    return { data: await tx.rows<OutboundFile>(sql`${FILES} WHERE id = ANY(${ids}) ORDER BY id`) };
  }

  async hold(tx: Tx, id: string, reason: string): Promise<OutboundFile> {
    await this.files.hold(tx, id, reason);
    return this.get(id, tx);
  }

  async release(tx: Tx, id: string): Promise<OutboundFile> {
    await this.files.release(tx, id);
    return this.get(id, tx);
  }

  async recordDelivery(tx: Tx, id: string, reason: string): Promise<OutboundFile> {
    await this.files.recordDelivered(tx, id, reason);
    return this.get(id, tx);
  }

  /** Gives up a file that SAAS does not have. What it held waits for the next one. */
  async withdraw(tx: Tx, id: string, reason: string): Promise<OutboundFile> {
    await requirePassing(tx, [await tx.lock(OutboundFile, id)], isNotWithSaas);
    await this.files.disown(tx, id, reason);
    await tx.execute(
      sql`UPDATE cc_documents SET file_id = NULL, batch_number = NULL, queued_at = ${tx.now} WHERE file_id = ${id}`,
    );
    await tx.execute(sql`UPDATE cc_documents SET approval_file_id = NULL WHERE approval_file_id = ${id}`);
    await this.cycle.endWatch(tx, id);
    return this.get(id, tx);
  }
}
