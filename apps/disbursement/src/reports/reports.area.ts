import { Area } from '@fisc/service';
import { BankReports } from './lists/bank-reports';
import { PaymentReports } from './lists/payment-reports';
import { DisbursementReportsController } from './lists/reports.controller';
import { Notices } from './notices/notices';
import { NoticesController } from './notices/notices.controller';
import { DisbursementProof } from './proof/disbursement-proof';
import { DisbursementProofController } from './proof/proof.controller';
import { Stories } from './traces/stories';
import { DisbursementStoriesController } from './traces/stories.controller';

@Area({
  controllers: [
    DisbursementProofController,
    DisbursementReportsController,
    DisbursementStoriesController,
    NoticesController,
  ],
  providers: [BankReports, DisbursementProof, Notices, PaymentReports, Stories],
})
export class ReportsArea {}
