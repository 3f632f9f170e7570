import type { IsoDate } from '@fisc/calendar';
import { groupBy } from '@fisc/database';
import type { FixedRecord } from '@fisc/fixed-width';
import type { CcDocument, CcLine } from '../documents/cc-document.entity';

export type PrintedLine = Omit<CcLine, 'documentId' | 'transferLineId'>;
export type PrintedDocument = Pick<CcDocument, 'number' | 'agency' | 'description' | 'totalCents' | 'batchNumber'> & {
  lines: PrintedLine[];
};
export type PrintedApproval = Pick<CcDocument, 'number' | 'agency' | 'totalCents' | 'batchNumber' | 'approvedBy'> & {
  approvedOn: IsoDate;
};

const LINE_DESCRIPTIONS: Record<CcLine['kind'], string> = {
  receipt: 'PORTAL RECEIPTS',
  refund: 'PORTAL REFUNDS',
  chargeback: 'PORTAL CHARGEBACKS',
  processing_fee: 'PROCESSING FEES',
  transfer_fee: 'TRANSFER FEE',
  adjustment: 'ALLOCATION FROM SUSPENSE',
};

const identityOf = ({ agency, batchNumber, number }: PrintedDocument | PrintedApproval) => ({
  batchAgency: agency,
  batchNumber,
  documentAgency: agency,
  documentNumber: number,
});

function lineRecord(document: PrintedDocument, { kind, object, ...line }: PrintedLine): FixedRecord {
  const fields = {
    ...identityOf(document),
    ...line,
    objectOrRevenueSource: object ?? line.revenueSource,
    expenseObject: object,
    lineKind: kind,
    subObjectOrSubRevenue: line.subRevenue,
    jobNumber: line.project,
    description: LINE_DESCRIPTIONS[kind],
  };
  return { type: 'line', fields };
}

function documentRecord(document: PrintedDocument, bankAccountCode: string): FixedRecord {
  const { description, totalCents } = document;
  return { type: 'document', fields: { ...identityOf(document), bankAccountCode, description, totalCents } };
}

/** One batch for each agency. No date is given, so that SAAS posts in the year in which it reads the file. */
export function documentRecords(documents: readonly PrintedDocument[], bankAccountCode: string): FixedRecord[] {
  return [...groupBy(documents, ({ agency }) => agency)].flatMap(([batchAgency, batch]) => [
    { type: 'batch', fields: { batchAgency, batchNumber: batch[0]?.batchNumber } },
    ...batch.flatMap((document) => [
      documentRecord(document, bankAccountCode),
      ...document.lines.map((line) => lineRecord(document, line)),
    ]),
  ]);
}

export function approvalRecords(approvals: readonly PrintedApproval[]): FixedRecord[] {
  return approvals.map((approval) => {
    const { approvedBy, approvedOn, totalCents } = approval;
    return { type: 'approval', fields: { ...identityOf(approval), approvedBy, approvedOn, totalCents } };
  });
}
