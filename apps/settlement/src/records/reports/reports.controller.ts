import type { Actor } from '@fisc/access';
import { CurrentActor, Reads } from '@fisc/http';
import { Controller, Query } from '@nestjs/common';
import { READERS, STATE_READERS } from '../../roles';
import { ActivityReports } from './activity-reports';
import { FeeReport } from './fee-report';
import { FundReports } from './fund-reports';
import {
  activityReport,
  agencyQuery,
  dailyReport,
  defaultsReport,
  depositsReport,
  divisionQuery,
  feesReport,
  fundsReport,
  periodQuery,
  type ReportQuery,
} from './reports.schemas';

const BY_DIVISION = { roles: READERS, query: divisionQuery, report: true } as const;
const BY_AGENCY = { ...BY_DIVISION, query: agencyQuery };

@Controller('v1/settlement-reports')
export class SettlementReportsController {
  constructor(
    private readonly activities: ActivityReports,
    private readonly funds: FundReports,
    private readonly feeReport: FeeReport,
  ) {}

  @Reads('activity', {
    summary: 'The settlement report: summary, settled, chargebacks and refunds',
    ...BY_DIVISION,
    returns: activityReport,
  })
  activity(@CurrentActor() actor: Actor, @Query() query: ReportQuery) {
    return this.activities.activity(actor, query);
  }

  @Reads('payment-export', {
    summary: 'Every payment of some settlement days, with a control count and total',
    roles: READERS,
    query: divisionQuery,
    download: 'text/csv',
  })
  paymentExport(@CurrentActor() actor: Actor, @Query() query: ReportQuery) {
    return this.activities.paymentExport(actor, query);
  }

  @Reads('default-distributions', {
    summary: "What was split by an agency's default",
    ...BY_DIVISION,
    returns: defaultsReport,
  })
  defaultUse(@CurrentActor() actor: Actor, @Query() query: ReportQuery) {
    return this.activities.defaultUse(actor, query);
  }

  @Reads('daily', { summary: 'Money in, by settlement day and stream', ...BY_AGENCY, returns: dailyReport })
  daily(@CurrentActor() actor: Actor, @Query() query: ReportQuery) {
    return this.funds.daily(actor, query);
  }

  @Reads('receipts-by-fund', { summary: 'Money in, by fund', ...BY_AGENCY, returns: fundsReport })
  receipts(@CurrentActor() actor: Actor, @Query() query: ReportQuery) {
    return this.funds.receipts(actor, query);
  }

  @Reads('deposits-by-fund', {
    summary: "The Treasury's list: each transfer by fund",
    ...BY_AGENCY,
    returns: depositsReport,
  })
  deposits(@CurrentActor() actor: Actor, @Query() query: ReportQuery) {
    return this.funds.deposits(actor, query);
  }

  @Reads('convenience-fees', {
    summary: 'Convenience fees against the cost of processing, and what is left for the operator',
    roles: STATE_READERS,
    query: periodQuery,
    report: true,
    returns: feesReport,
  })
  fees(@Query() query: ReportQuery) {
    return this.feeReport.of(query);
  }
}
