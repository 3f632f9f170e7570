import { Database, findPage, type Page, sql } from '@fisc/database';
import type { Guard } from '@fisc/life-cycle';
import { conflict } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { CcDocument, type CcLine } from '../documents/cc-document.entity';
import { ccDocuments } from '../documents/documents.life-cycle';
import { CcRecoding } from './cc-recoding.entity';
import { recodeLines } from './recode-lines';
import { recodings } from './recodings.life-cycle';
import type { NewRecoding, RecodingsQuery } from './recodings.schemas';

export const hasNoPendingRecoding: Guard<CcDocument> = async (scene, documents) => {
  const pending = await scene.rows<Pick<CcRecoding, 'id' | 'documentId'>>(sql`
    SELECT id, document_id FROM cc_recodings WHERE document_id = ANY(${documents.map(({ id }) => id)}) AND status = 'pending'`);
  return ({ id, number }) => {
    const recoding = pending.find(({ documentId }) => documentId === id);
    if (recoding)
      throw conflict(
        'recoding_pending',
        `${number} already has recoding ${recoding.id}. Approve or reject that first.`,
      );
  };
};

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
    const document = await tx.lock(CcDocument, documentId);
    await ccDocuments.check(tx, document, 'recode', hasNoPendingRecoding);
    const { number, agency, rejectionReason } = document;
    const lines = await tx.rows<CcLine>(sql`SELECT * FROM cc_lines WHERE document_id = ${documentId}`);
    return recodings.start(tx, 'create', {
      documentId,
      documentNumber: number,
      agency,
      rejectionReason: rejectionReason ?? '',
      reason,
      lines: recodeLines(lines, changes),
      createdBy: tx.actor.name,
      createdAt: tx.now,
      decidedBy: null,
      decidedAt: null,
    });
  }

  async approve(tx: Tx, id: string): Promise<CcRecoding> {
    return recodings.move(tx, await tx.lock(CcRecoding, id), 'approve');
  }

  async reject(tx: Tx, id: string, reason: string): Promise<CcRecoding> {
    return recodings.move(tx, await tx.lock(CcRecoding, id), 'reject', { reason });
  }
}
