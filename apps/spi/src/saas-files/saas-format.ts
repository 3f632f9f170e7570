import {
  type FixedRecord,
  type Layout,
  loadLayout,
  recordNamed,
  UnwritableRecords,
  writeFixedWidth,
} from '@fisc/fixed-width';
import { messageOf } from '@fisc/problems';
import { Settings, SettingsError } from '@fisc/settings';
import { Injectable } from '@nestjs/common';
import { approvalRecords, documentRecords, type PrintedApproval, type PrintedDocument } from './saas-records';

export interface Written {
  layout: Layout;
  content: Buffer;
}

const SAMPLE: PrintedDocument = {
  number: 'PORT0000001',
  agency: '130',
  description: 'CARD 0104',
  totalCents: -250,
  batchNumber: '000001',
  lines: [
    {
      lineNumber: 1,
      kind: 'refund',
      agency: '130',
      fund: '3126',
      organization: '0001',
      subOrganization: '01',
      activity: '0001',
      revenueSource: '40000',
      subRevenue: '01',
      object: null,
      project: '00000001',
      reportingCategory: '0001',
      location: '0001',
      vendorCode: 'V0000000001',
      amountCents: -250,
    },
  ],
};

/** A site's layout may do without batch headers, and may end with a trailer of totals. */
function write(layout: Layout, offered: FixedRecord[]): Written {
  const records = offered.filter(({ type }) => type !== 'batch' || recordNamed(layout, type));
  if (recordNamed(layout, 'trailer')) records.push({ type: 'trailer', fields: {} });
  return { layout, content: writeFixedWidth(layout, records, { ignoreUnknownFields: true }) };
}

/** Writes for SAAS, in the shipped layouts or the site's. */
@Injectable()
export class SaasFormat {
  private readonly documentLayout: Layout;
  private readonly approvalLayout: Layout;

  /** A layout that cannot hold a sample stops the start, which is better than stopping the evening's file. */
  constructor(private readonly settings: Settings) {
    try {
      this.documentLayout = loadLayout('CC', settings.spi.layouts);
      this.approvalLayout = loadLayout('CC-APPROVAL', settings.spi.layouts);
      this.writeDocuments([SAMPLE]);
      this.writeApprovals([{ ...SAMPLE, approvedBy: 'sample', approvedOn: '2027-01-04' }]);
    } catch (error) {
      throw new SettingsError([`FISC_LAYOUTS: ${messageOf(error)}`]);
    }
  }

  writeDocuments(documents: readonly PrintedDocument[]): Written {
    return write(this.documentLayout, documentRecords(documents, this.settings.spi.bankAccountCode));
  }

  writeApprovals(approvals: readonly PrintedApproval[]): Written {
    return write(this.approvalLayout, approvalRecords(approvals));
  }

  /** Why the layout cannot hold a document, if it cannot. */
  faultOf(document: PrintedDocument): string | undefined {
    try {
      this.writeDocuments([{ ...document, batchNumber: SAMPLE.batchNumber }]);
      return undefined;
    } catch (error) {
      if (!(error instanceof UnwritableRecords)) throw error;
      const [problem] = error.problems;
      return `It does not fit the layout for SAAS. ${problem?.field}: ${problem?.message}`;
    }
  }
}
