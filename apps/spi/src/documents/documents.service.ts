import { sql } from '@fisc/database';
import { type Guard, requirePassing } from '@fisc/life-cycle';
import { conflict, notFound } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { lockDeposit } from '../deposits/deposit';
import { CcDocument } from './cc-document.entity';
import { type DocumentView, DocumentViews } from './document-views';
import { ccDocuments, depositIsMatched } from './documents.life-cycle';

/** SAAS can only reject what it was sent. */
export const hasReachedSaas: Guard<CcDocument> = async (scene, documents) => {
  const delivered = await scene.column<string>(sql`
    SELECT id FROM outbound_files WHERE id = ANY(${documents.map(({ fileId }) => fileId)}) AND status = 'delivered'`);
  return ({ number, status, fileId }) => {
    if (status === 'rejected' || (fileId && delivered.includes(fileId))) return;
    throw conflict('not_sent', `${number} is not known to have reached SAAS, so SAAS cannot have rejected it.`);
  };
};

@Injectable()
export class DocumentsService {
  constructor(private readonly views: DocumentViews) {}

  async approve(tx: Tx, id: string): Promise<DocumentView> {
    const { transferId } = await tx.get(CcDocument, id);
    await lockDeposit(tx, transferId);
    const document = await tx.lock(CcDocument, id);
    // An unmatched deposit is the cause that staff can act on, whatever the document's state.
    await requirePassing(tx, [document], depositIsMatched);
    await ccDocuments.move(tx, document, 'approve');
    return this.views.get(tx.actor, id, tx);
  }

  async approveDeposit(tx: Tx, transferId: string): Promise<{ data: DocumentView[] }> {
    await lockDeposit(tx, transferId);
    if (!(await tx.manager.existsBy(CcDocument, { transferId }))) throw notFound('CC document of transfer', transferId);
    const ids = await ccDocuments.moveAll(tx, 'approve', { where: sql`transfer_id = ${transferId}` });
    if (ids.length === 0) throw conflict('wrong_state', 'No CC document of this transfer is suspended.');
    return { data: await this.views.getAll(tx.actor, ids, tx) };
  }

  /** Records what SAAS said of a document that it was sent. */
  async recordRejection(tx: Tx, id: string, reason: string): Promise<DocumentView> {
    const document = await tx.lock(CcDocument, id);
    await requirePassing(tx, [document], hasReachedSaas);
    await this.reject(tx, document, reason);
    return this.views.get(tx.actor, id, tx);
  }

  /** Takes a locked document out of the flow until it is recoded. */
  async reject(tx: Tx, document: CcDocument, reason: string): Promise<void> {
    await ccDocuments.move(tx, document, 'reject', { set: { rejectionReason: reason }, reason });
  }
}
