import { type Actor, agenciesToList, confinedTo } from '@fisc/access';
import type { IsoDate } from '@fisc/calendar';
import { Database, type Page, selectPage, type Session, sql } from '@fisc/database';
import { sumBy } from '@fisc/money';
import { notFound } from '@fisc/problems';
import { Injectable } from '@nestjs/common';
import type { CcDocument, CcLine } from './cc-document.entity';
import type { DocumentsQuery } from './documents.schemas';
import { withLines } from './with-lines';

type Row = CcDocument & { expectedOn: IsoDate | null; matchedOn: IsoDate | null; sentAt: Date | null };
export type DocumentView = Row & { lines: (CcLine & { paymentsPath: string })[] };

const DOCUMENTS = sql`
  SELECT d.*, t.expected_on, m.matched_on, f.delivered_at AS sent_at
  FROM cc_documents d
  LEFT JOIN transfers t ON t.id = d.transfer_id
  LEFT JOIN outbound_files f ON f.id = d.file_id
  CROSS JOIN LATERAL (
    SELECT max(bank_date) AS matched_on FROM deposit_matches WHERE transfer_id = d.transfer_id AND NOT is_undone) m`;

/** CC documents as the API shows them. Of an adjustment between agencies, an agency sees its own lines. */
@Injectable()
export class DocumentViews {
  constructor(private readonly database: Database) {}

  async list(actor: Actor, query: DocumentsQuery): Promise<Page<DocumentView>> {
    const { transferId, status, matched, fileId, from, to, q } = query;
    const agencies = agenciesToList(actor, query.agency);
    const page = await selectPage<Row>(this.database, query, {
      select: DOCUMENTS,
      id: 'd.id',
      where: [
        agencies && sql`d.line_agencies && ${agencies}`,
        transferId && sql`d.transfer_id = ${transferId}`,
        status && sql`d.status = ${status}`,
        matched !== undefined && sql`(m.matched_on IS NOT NULL) = ${matched}`,
        fileId && sql`d.id IN (SELECT document_id FROM saas_file_documents WHERE file_id = ${fileId})`,
        from && sql`d.created_on >= ${from}`,
        to && sql`d.created_on <= ${to}`,
        q && sql`d.number = ${q.toUpperCase()}`,
      ],
    });
    return { ...page, data: await this.show(this.database, actor, page.data) };
  }

  async get(actor: Actor, id: string, session: Session = this.database): Promise<DocumentView> {
    const [document] = await this.getAll(actor, [id], session);
    if (!document) throw notFound('CC document', id);
    return document;
  }

  async getAll(actor: Actor, ids: string[], session: Session): Promise<DocumentView[]> {
    const own = confinedTo(actor);
    const isVisible = own ? sql`d.line_agencies && ${own}` : sql`true`;
    const rows = await session.rows<Row>(sql`${DOCUMENTS} WHERE d.id = ANY(${ids}) AND ${isVisible} ORDER BY d.id`);
    return this.show(session, actor, rows);
  }

  private async show(session: Session, actor: Actor, rows: Row[]): Promise<DocumentView[]> {
    const own = confinedTo(actor);
    return (await withLines(session, rows)).map((document) => {
      const lines = document.lines
        .filter((line) => !own || own.includes(line.agency))
        .map((line) => ({ ...line, paymentsPath: `/v1/transfer-lines/${line.transferLineId}/payments` }));
      const totalCents = own ? sumBy(lines, (line) => line.amountCents) : document.totalCents;
      return { ...document, totalCents, lines };
    });
  }
}
