import { Calendars, Clock } from '@fisc/calendar';
import { Database, escapeLike, type Page, selectPage, type Session, sql } from '@fisc/database';
import { FileStore, type OutboundFile } from '@fisc/file-exchange';
import type { RecordsQuery } from '@fisc/http';
import { NachaScanner, type RecordView, recordViewListener } from '@fisc/nacha';
import { notFound } from '@fisc/problems';
import { Injectable } from '@nestjs/common';
import { PayDates } from '../../pay-dates';
import { AchFile } from './ach-file.entity';
import type { AchFileQuery, EntryQuery } from './ach-files.schemas';

type FileRow = AchFile & OutboundFile;

const SELECT_FILES = sql`SELECT * FROM outbound_files JOIN ach_files USING (id)`;

@Injectable()
export class AchFileViews {
  constructor(
    private readonly database: Database,
    private readonly store: FileStore,
    private readonly dates: PayDates,
    private readonly clock: Clock,
    private readonly calendars: Calendars,
  ) {}

  async list(query: AchFileQuery) {
    const { status, disbursementId, from, to, q } = query;
    const page = await selectPage<FileRow>(this.database, query, {
      select: SELECT_FILES,
      where: [
        status && sql`status = ${status}`,
        disbursementId && sql`id IN (SELECT file_id FROM ach_entries WHERE disbursement_id = ${disbursementId})`,
        from && sql`created_on >= ${from}`,
        to && sql`created_on <= ${to}`,
        q && sql`name ILIKE ${`%${escapeLike(q)}%`}`,
      ],
    });
    return { ...page, data: page.data.map((file) => this.present(file)) };
  }

  async get(id: string, session: Session = this.database) {
    const file = await this.load(session, id);
    const counts = await session.rows<{ status: string; count: number }>(
      sql`SELECT status, count(*) FROM ach_entries WHERE file_id = ${id} GROUP BY status`,
    );
    return { ...this.present(file), entries: Object.fromEntries(counts.map(({ status, count }) => [status, count])) };
  }

  async entries(id: string, query: EntryQuery) {
    await this.database.get(AchFile, id);
    const { kind, status, traceNumber } = query;
    return selectPage(this.database, query, {
      select: sql`
        SELECT e.*, p.id payee_id, p.name payee_name
        FROM ach_entries e JOIN payee_accounts a ON a.id = e.account_id JOIN payees p ON p.id = a.payee_id`,
      where: [
        sql`e.file_id = ${id}`,
        kind && sql`e.kind = ${kind}`,
        status && sql`e.status = ${status}`,
        traceNumber && sql`e.trace_number = ${traceNumber}`,
      ],
      id: 'e.id',
    });
  }

  /** Reads the stored file only as far as the page. The cursor is the last line seen. */
  async records(id: string, { cursor, limit }: RecordsQuery): Promise<Page<RecordView>> {
    const { contentId } = await this.load(this.database, id);
    const records: RecordView[] = [];
    const isWanted = ({ line }: { line: number }) => line > cursor && records.length <= limit;
    const viewer = recordViewListener((view) => isWanted(view) && records.push(view));
    const scanner = new NachaScanner(
      {},
      {
        record: (raw) => isWanted(raw) && viewer.record?.(raw),
        entry: (entry, batch) => isWanted(entry.addenda.at(-1) ?? entry) && viewer.entry?.(entry, batch),
      },
    );
    for await (const bytes of this.store.stream(contentId)) {
      scanner.write(bytes);
      if (records.length > limit) break;
    }
    scanner.end();
    const data = records.slice(0, limit);
    return { data, nextCursor: records.length > limit ? String(data.at(-1)?.line) : null };
  }

  private async load(session: Session, id: string): Promise<FileRow> {
    const file = await session.first<FileRow>(sql`${SELECT_FILES} WHERE id = ${id}`);
    if (!file) throw notFound('ACH file', id);
    return file;
  }

  private present(file: FileRow) {
    const isStale =
      ['held', 'ready'].includes(file.status) &&
      this.dates.isStale(file.effectiveDate, this.calendars.zone.dateOf(this.clock.now()));
    return { ...file, isStale };
  }
}
