import { documentsApproved, documentsCreated, inParts } from '@fisc/contracts';
import { groupBy, sql } from '@fisc/database';
import { type Effect, type Guard, lifeCycle, type Moved, tableOf } from '@fisc/life-cycle';
import { conflict } from '@fisc/problems';
import { matchedAmong } from '../deposits/deposit';
import { CcDocument } from './cc-document.entity';

const rejectionOf = ({ id }: CcDocument) => ({
  code: 'cc_document_rejected',
  subjectType: 'cc_document',
  subjectId: id,
});

export const depositIsMatched: Guard<CcDocument> = async (scene, documents) => {
  const matched = await matchedAmong(scene, [...new Set(documents.map(({ transferId }) => transferId))]);
  return ({ transferId }) => {
    if (matched.has(transferId)) return;
    throw conflict(
      'deposit_not_matched',
      `The deposit of transfer ${transferId} is not matched to a bank statement. Approve its documents once it is.`,
    );
  };
};

const byTransfer = (moved: Moved<CcDocument>[]) =>
  groupBy(
    moved.map(({ row }) => row),
    ({ transferId }) => transferId,
  );

const announceCreation: Effect<CcDocument> = (tx, moved) => {
  for (const [transferId, documents] of byTransfer(moved))
    for (const { items, ...part } of inParts(documents))
      tx.emit(documentsCreated, transferId, { transferId, ...part, documents: items });
};

const announceApproval: Effect<CcDocument> = (tx, moved) => {
  for (const [transferId, documents] of byTransfer(moved))
    for (const { items } of inParts(documents))
      tx.emit(documentsApproved, transferId, { transferId, documentIds: items.map(({ id }) => id) });
};

const askForRecoding: Effect<CcDocument> = (tx, moved, reason) => {
  for (const { row } of moved) {
    const message = `CC document ${row.number} of agency ${row.agency} is rejected, and needs recoding: ${reason}`;
    tx.alert({ ...rejectionOf(row), severity: 'warning', message });
  }
};

export const ccDocuments = lifeCycle({
  title: 'CC documents',
  noun: 'CC document',
  subjectType: 'cc_document',
  table: tableOf(CcDocument),
  states: {
    suspended: 'It goes to SAAS, which holds it in suspense until it is approved.',
    approved: 'Its deposit is matched and BFC has approved it. The approval is on its way to SAAS.',
    released: 'SAAS has its approval, and posts it.',
    rejected: 'SAAS refused it, or its layout cannot hold it. It waits for a recoding.',
  },
  starts: {
    create: {
      means: 'Settlement has made or adjusted a transfer.',
      by: 'system',
      to: 'suspended',
      effects: [announceCreation],
    },
  },
  moves: {
    approve: {
      means: 'BFC approves it, once its deposit is matched to a bank statement.',
      by: 'staff',
      from: ['suspended'],
      to: 'approved',
      guards: [depositIsMatched],
      sets: ({ actor, now }) => ({ approvedBy: actor.name, approvedAt: now }),
      effects: [announceApproval],
    },
    unapprove: {
      means: "Its deposit's match was undone before the approval was in a file.",
      by: 'system',
      from: ['approved'],
      to: 'suspended',
      otherwise: 'skip',
      sets: () => ({ approvedBy: null, approvedAt: null }),
    },
    release: {
      means: 'The file with its approval has reached SAAS.',
      by: 'system',
      from: ['approved'],
      to: 'released',
      sets: ({ now }) => ({ releasedAt: now }),
    },
    reject: {
      means: 'It cannot be posted as it is coded. Its approval does not carry over to a new coding.',
      by: 'staff',
      from: ['suspended', 'approved', 'released'],
      to: 'rejected',
      sets: () => ({
        approvedBy: null,
        approvedAt: null,
        approvalFileId: null,
        releasedAt: null,
        isResend: sql`is_resend OR file_id IS NOT NULL`,
      }),
      effects: [askForRecoding],
    },
    recode: {
      means: 'It takes the codes of a recoding, and waits for the next file under its old number.',
      by: 'approval',
      from: ['rejected'],
      to: 'suspended',
      sets: ({ now }) => ({ fileId: null, batchNumber: null, rejectionReason: null, queuedAt: now }),
      effects: [(tx, moved) => moved.forEach(({ row }) => tx.clearAlert(rejectionOf(row)))],
    },
  },
});
