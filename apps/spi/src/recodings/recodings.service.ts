import { requireSecondPerson } from '@fisc/access';
import { Database, findPage, type Page, sql } from '@fisc/database';
import { conflict } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { CcDocument, type CcLine, documentStates } from '../documents/cc-document.entity';
import { rejectionOf } from '../documents/documents.service';
import { CcRecoding, recodingStates } from './cc-recoding.entity';
import { recodeLines } from './recode-lines';
import type { NewRecoding, RecodingsQuery } from './recodings.schemas';

@Injectable()
export class RecodingsService {
  constructor(private readonly database: Database) {}

  list(query: RecodingsQuery): Promise<Page<CcRecoding>> {
    const { status, documentId, agency } = query;
    return findPage(this.database, CcRecoding, query, { status, documentId, agency });
  }

  get(id: string): Promise<CcRecoding> {
    return this.database.get(CcRecoding, id);
  }

  async propose(tx: Tx, documentId: string, { reason, lines: changes }: NewRecoding): Promise<CcRecoding> {
    const { status, number, agency, rejectionReason } = await tx.lock(CcDocument, documentId);
    documentStates.next(status, 'recode');
    const pending = await tx.manager.findOneBy(CcRecoding, { documentId, status: 'pending' });
    if (pending) {
      throw conflict('recoding_pending', `${number} already has recoding ${pending.id}. Approve or reject that first.`);
    }
    const lines = await tx.rows<CcLine>(sql`SELECT * FROM cc_lines WHERE document_id = ${documentId}`);
    return tx.insert(CcRecoding, {
      documentId,
      documentNumber: number,
      agency,
      status: 'pending',
      rejectionReason: rejectionReason ?? '',
      reason,
      lines: recodeLines(lines, changes),
      createdBy: tx.actor.name,
      createdAt: tx.now,
      decidedBy: null,
      decidedAt: null,
    });
  }

  /** The document takes the new codes, and waits for the next file under its old number. */
  async approve(tx: Tx, id: string): Promise<CcRecoding> {
    const recoding = await tx.lock(CcRecoding, id);
    const status = recodingStates.next(recoding.status, 'approve');
    requireSecondPerson(tx.actor, 'recoding', recoding.createdBy);
    const document = await tx.lock(CcDocument, recoding.documentId);
    for (const { lineNumber, after } of recoding.lines) {
      await tx.execute(sql`
        UPDATE cc_lines SET fund = ${after.fund}, organization = ${after.organization},
          sub_organization = ${after.subOrganization}, activity = ${after.activity},
          revenue_source = ${after.revenueSource}, sub_revenue = ${after.subRevenue}, object = ${after.object},
          project = ${after.project}, reporting_category = ${after.reportingCategory}, location = ${after.location},
          vendor_code = ${after.vendorCode}
        WHERE document_id = ${document.id} AND line_number = ${lineNumber}`);
    }
    const unsent = { fileId: null, batchNumber: null, rejectionReason: null, queuedAt: tx.now };
    await tx.update(
      document,
      { status: documentStates.next(document.status, 'recode'), ...unsent },
      'recode',
      recoding.reason,
    );
    tx.clearAlert(rejectionOf(document));
    return tx.update(recoding, { status, decidedBy: tx.actor.name, decidedAt: tx.now }, 'approve');
  }

  async reject(tx: Tx, id: string, reason: string): Promise<CcRecoding> {
    const recoding = await tx.lock(CcRecoding, id);
    const status = recodingStates.next(recoding.status, 'reject');
    return tx.update(recoding, { status, decidedBy: tx.actor.name, decidedAt: tx.now }, 'reject', reason);
  }
}
