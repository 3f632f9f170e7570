import { sql } from '@fisc/database';
import { decided, type Effect, lifeCycle, secondPerson, tableOf } from '@fisc/life-cycle';
import { CcDocument } from '../documents/cc-document.entity';
import { ccDocuments } from '../documents/documents.life-cycle';
import { CcRecoding } from './cc-recoding.entity';

const RECODINGS = tableOf(CcRecoding);

const recodingApproval = secondPerson({
  table: RECODINGS,
  noun: 'recoding',
  madeBy: sql`created_by`,
  request: {
    subjectType: 'cc_recoding',
    waits: sql`status = 'pending'`,
    askedAt: sql`created_at`,
    seen: sql`document_id, lines, reason`,
    description: sql`'Recoding of CC document ' || document_number`,
    agency: sql`agency`,
    decline: 'reject',
  },
});

const recodeDocuments: Effect<CcRecoding> = async (tx, moved) => {
  for (const { row: recoding } of moved) {
    const document = await tx.lock(CcDocument, recoding.documentId);
    for (const { lineNumber, after } of recoding.lines) {
      await tx.execute(sql`
        UPDATE cc_lines
        SET fund = ${after.fund}, organization = ${after.organization}, sub_organization = ${after.subOrganization},
          activity = ${after.activity}, revenue_source = ${after.revenueSource}, sub_revenue = ${after.subRevenue},
          object = ${after.object}, project = ${after.project}, reporting_category = ${after.reportingCategory},
          location = ${after.location}, vendor_code = ${after.vendorCode}
        WHERE document_id = ${document.id} AND line_number = ${lineNumber}`);
    }
    await ccDocuments.move(tx, document, 'recode', { reason: recoding.reason });
  }
};

export const recodings = lifeCycle({
  title: 'Recodings of CC documents',
  noun: 'recoding',
  subjectType: 'cc_recoding',
  table: RECODINGS,
  states: {
    pending: 'It waits for a second person.',
    approved: 'Its document has taken the new codes.',
    rejected: 'It was turned down.',
  },
  starts: {
    create: { means: 'BFC proposes new codes for a rejected document.', by: 'staff', to: 'pending' },
  },
  moves: {
    approve: {
      means: 'The document is recoded.',
      by: recodingApproval,
      from: ['pending'],
      to: 'approved',
      sets: decided,
      effects: [recodeDocuments],
    },
    reject: { means: 'The document stays rejected.', by: 'staff', from: ['pending'], to: 'rejected', sets: decided },
  },
});
