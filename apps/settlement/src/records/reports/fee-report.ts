import { addDays } from '@fisc/calendar';
import { Database } from '@fisc/database';
import { Report, sheetTable } from '@fisc/http';
import { sumCents } from '@fisc/money';
import { Settings } from '@fisc/settings';
import { Injectable } from '@nestjs/common';
import { FeeFund } from '../../transfers';
import { subtitlesOf } from './report-scope';
import type { FeesReport, ReportQuery } from './reports.schemas';

const LABELS = {
  collectedCents: 'Convenience fees collected',
  returnedCents: 'Refunded or charged back',
  processingFeesCents: 'Processing fees',
  transferFeesCents: 'Transfer fees',
  surplusCents: 'Surplus of the period',
  openingCents: 'Left from before',
  transferredCents: "Transferred to the portal's operator",
  leftCents: 'Left to transfer',
} as const;

@Injectable()
export class FeeReport {
  constructor(
    private readonly database: Database,
    private readonly fund: FeeFund,
    private readonly settings: Settings,
  ) {}

  async of(query: ReportQuery): Promise<Report<FeesReport>> {
    const data = await this.database.snapshot(async (session) => {
      const flows = await this.fund.flows(session, query.from, query.to);
      const openingCents = await this.fund.leftOn(session, addDays(query.from, -1));
      const change = sumCents(Object.values(flows));
      return {
        ...query,
        ...flows,
        openingCents,
        surplusCents: change - flows.transferredCents,
        leftCents: openingCents + change,
      };
    });
    const rows = Object.entries(LABELS).map(([key, item]) => ({ item, cents: data[key as keyof typeof LABELS] }));
    const table = sheetTable({
      rows,
      columns: [
        { header: 'Item', key: 'item' },
        { header: 'Amount', key: 'cents', kind: 'cents' },
      ],
    });
    const title = `Convenience fees of fund ${this.settings.settlement.feeFund}`;
    return new Report('convenience-fees', data, () => ({ title, subtitles: subtitlesOf(query), tables: [table] }));
  }
}
