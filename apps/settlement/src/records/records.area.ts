import { Area } from '@fisc/service';
import { SettlementProofController } from './proof/proof.controller';
import { SettlementProof } from './proof/settlement-proof';
import { ActivityReports } from './reports/activity-reports';
import { FeeReport } from './reports/fee-report';
import { FundReports } from './reports/fund-reports';
import { SettlementReportsController } from './reports/reports.controller';
import { RetentionController } from './retention/retention.controller';
import { RetentionService } from './retention/retention.service';
import { PaymentStories } from './traces/payment-stories';
import { PaymentStoriesController } from './traces/stories.controller';

/** Reports, the proof and traces, and how long the records behind them are kept. */
@Area({
  controllers: [SettlementReportsController, SettlementProofController, PaymentStoriesController, RetentionController],
  providers: [ActivityReports, FundReports, FeeReport, SettlementProof, PaymentStories, RetentionService],
})
export class RecordsArea {}
