import { documentsApproved, inParts } from '@fisc/contracts';
import { sql } from '@fisc/database';
import { OutboundFile } from '@fisc/file-exchange';
import { conflict, notFound } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { isMatched, lockDeposit } from '../deposits/deposit';
import { CcDocument, documentStates } from './cc-document.entity';
import { type DocumentView, DocumentViews } from './document-views';

export const rejectionOf = ({ id }: CcDocument) => ({
  code: 'cc_document_rejected',
  subjectType: 'cc_document',
  subjectId: id,
});

@Injectable()
export class DocumentsService {
  constructor(private readonly views: DocumentViews) {}

  async approve(tx: Tx, id: string): Promise<DocumentView> {
    const { transferId } = await tx.get(CcDocument, id);
    await lockDeposit(tx, transferId);
    await this.approveAll(tx, transferId, [id]);
    return this.views.get(tx.actor, id, tx);
  }

  async approveDeposit(tx: Tx, transferId: string): Promise<{ data: DocumentView[] }> {
    await lockDeposit(tx, transferId);
    const documents = await tx.manager.find(CcDocument, { where: { transferId }, order: { id: 'ASC' } });
    if (documents.length === 0) throw notFound('CC document of transfer', transferId);
    const ids = documents.filter(({ status }) => documentStates.allows(status, 'approve')).map(({ id }) => id);
    if (ids.length === 0) throw conflict('wrong_state', 'No CC document of this transfer is suspended.');
    await this.approveAll(tx, transferId, ids);
    return { data: await this.views.getAll(tx.actor, ids, tx) };
  }

  /** Records what SAAS said of a document that it was sent. */
  async recordRejection(tx: Tx, id: string, reason: string): Promise<DocumentView> {
    const document = await tx.lock(CcDocument, id);
    const file = document.fileId ? await tx.get(OutboundFile, document.fileId) : undefined;
    if (document.status !== 'rejected' && file?.status !== 'delivered') {
      throw conflict(
        'not_sent',
        `${document.number} is not known to have reached SAAS, so SAAS cannot have rejected it.`,
      );
    }
    await this.reject(tx, document, reason);
    return this.views.get(tx.actor, id, tx);
  }

  /** Takes a locked document out of the flow until it is recoded. Its approval does not carry over to a new coding. */
  async reject(tx: Tx, document: CcDocument, reason: string): Promise<void> {
    const status = documentStates.next(document.status, 'reject');
    const unapproved = { approvedBy: null, approvedAt: null, approvalFileId: null, releasedAt: null };
    const isResend = document.isResend || document.fileId !== null;
    await tx.update(document, { status, ...unapproved, isResend, rejectionReason: reason }, 'reject', reason);
    const message = `CC document ${document.number} of agency ${document.agency} is rejected, and needs recoding: ${reason}`;
    tx.alert({ ...rejectionOf(document), severity: 'warning', message });
  }

  private async approveAll(tx: Tx, transferId: string, ids: string[]): Promise<void> {
    if (!(await isMatched(tx, transferId))) {
      throw conflict(
        'deposit_not_matched',
        `The deposit of transfer ${transferId} is not matched to a bank statement. Approve its documents once it is.`,
      );
    }
    const documents = await tx.rows<CcDocument>(
      sql`SELECT * FROM cc_documents WHERE id = ANY(${ids}) ORDER BY id FOR NO KEY UPDATE`,
    );
    for (const { id, status } of documents) {
      const after = { status: documentStates.next(status, 'approve'), approvedBy: tx.actor.name };
      tx.audit({ action: 'approve', subjectType: 'cc_document', subjectId: id, before: { status }, after });
    }
    await tx.execute(sql`
      UPDATE cc_documents SET status = 'approved', approved_by = ${tx.actor.name}, approved_at = ${tx.now}
      WHERE id = ANY(${ids})`);
    for (const { items } of inParts(ids)) tx.emit(documentsApproved, transferId, { transferId, documentIds: items });
  }
}
