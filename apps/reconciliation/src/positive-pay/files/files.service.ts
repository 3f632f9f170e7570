import type { Actor } from '@fisc/access';
import { addDays, Calendars } from '@fisc/calendar';
import { Database, newId, selectPage, type Session, sql } from '@fisc/database';
import { FileStore, type OutboundFile, OutboundFiles } from '@fisc/file-exchange';
import { Download } from '@fisc/http';
import { notFound } from '@fisc/problems';
import { type Tx, Writer } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { FileDeliveries } from './file-deliveries';
import type { FileQuery, RecordQuery } from './files.schemas';

const FILES = sql`
  SELECT f.*, o.name, o.status, o.content_id, o.created_at, o.delivered_at, o.last_error
  FROM positive_pay_files f JOIN outbound_files o USING (id)`;

const hasNumber = (number: string) => sql`ltrim(warrant_number, '0') = ltrim(${number}, '0')`;

@Injectable()
export class PositivePayFilesService {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly calendars: Calendars,
    private readonly store: FileStore,
    private readonly outbound: OutboundFiles,
    private readonly deliveries: FileDeliveries,
  ) {}

  list({ kind, status, from, to, q, ...page }: FileQuery) {
    const { zone } = this.calendars;
    return selectPage(this.database, page, {
      select: FILES,
      where: [
        kind && sql`f.kind = ${kind}`,
        status && sql`o.status = ${status}`,
        from && sql`o.created_at >= ${zone.at(from, '00:00')}`,
        to && sql`o.created_at < ${zone.at(addDays(to, 1), '00:00')}`,
        q && sql`id IN (SELECT file_id FROM positive_pay_records WHERE ${hasNumber(q)})`,
      ],
    });
  }

  async get(id: string, session: Session = this.database) {
    const file = await session.first<Pick<OutboundFile, 'name' | 'contentId'>>(sql`${FILES} WHERE id = ${id}`);
    if (!file) throw notFound('positive-pay file', id);
    return file;
  }

  async records(id: string, { q, ...page }: RecordQuery) {
    await this.get(id);
    const select = sql`SELECT * FROM positive_pay_records`;
    return selectPage(this.database, page, { select, where: [sql`file_id = ${id}`, q && hasNumber(q)] });
  }

  download(actor: Actor, id: string): Promise<Download> {
    const read = async (tx: Tx) => {
      const { name, contentId } = await this.get(id, tx);
      tx.audit({ action: 'download', subjectType: 'positive_pay_file', subjectId: id });
      return new Download(name, 'application/octet-stream', await this.store.read(contentId, tx));
    };
    return this.writer.run(read, { actor, correlationId: newId() });
  }

  recordDelivery(tx: Tx, id: string, reason: string) {
    return this.change(tx, id, () => this.outbound.recordDelivered(tx, id, reason));
  }

  rebuild(tx: Tx, id: string, reason: string) {
    return this.change(tx, id, () => this.deliveries.rebuild(tx, id, reason));
  }

  private async change(tx: Tx, id: string, change: () => Promise<unknown>) {
    await this.get(id, tx);
    await change();
    return this.get(id, tx);
  }
}
