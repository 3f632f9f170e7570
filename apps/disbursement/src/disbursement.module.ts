import { FILE_EXCHANGE } from '@fisc/file-exchange';
import { ServiceModule } from '@fisc/service';
import { AchFileViews } from './ach-files/ach-file-views';
import { AchFile } from './ach-files/ach-file.entity';
import { AchFilesController } from './ach-files/ach-files.controller';
import { AchFilesService } from './ach-files/ach-files.service';
import { Confirmations } from './ach-files/confirmations';
import { FileBuilder } from './ach-files/file-builder';
import { FileDelivery } from './ach-files/file-delivery';
import { FileRequests } from './ach-files/file-requests';
import { ClaimEntry } from './claims/claim-entry';
import { ClaimViews } from './claims/claim-views';
import { Claim } from './claims/claim.entity';
import { ClaimsController } from './claims/claims.controller';
import { ClaimsService } from './claims/claims.service';
import { CorrectionsController } from './corrections/corrections.controller';
import { CorrectionsService } from './corrections/corrections.service';
import { AchPayments } from './disbursements/ach-payments';
import { DisbursementViews } from './disbursements/disbursement-views';
import { Disbursement } from './disbursements/disbursement.entity';
import { DisbursementsController } from './disbursements/disbursements.controller';
import { PaymentRequests } from './disbursements/payment-requests';
import { Redemption } from './disbursements/redemption';
import { FundBalancesController } from './funds/fund-balances.controller';
import { ClaimImport } from './imports/claim-import';
import { ImportsController } from './imports/imports.controller';
import { PayeeImport } from './imports/payee-import';
import { Journal } from './journal/journal';
import { JournalController } from './journal/journal.controller';
import { payeesMigration } from './migrations/100-payees';
import { claimsMigration } from './migrations/101-claims';
import { disbursementsMigration } from './migrations/102-disbursements';
import { achFilesMigration } from './migrations/103-ach-files';
import { payrollRunsMigration } from './migrations/104-payroll-runs';
import { warrantImportsMigration } from './migrations/105-warrant-imports';
import { Notices } from './notices/notices';
import { PayCycle } from './pay-cycles/pay-cycle.entity';
import { PayCyclesController } from './pay-cycles/pay-cycles.controller';
import { PayCyclesService } from './pay-cycles/pay-cycles.service';
import { PayDates } from './pay-cycles/pay-dates';
import { Previews } from './pay-cycles/previews';
import { AccountsService } from './payees/accounts.service';
import { PayeeEntry } from './payees/payee-entry';
import { PayeeViews } from './payees/payee-views';
import { Payee } from './payees/payee.entity';
import { PayeesController } from './payees/payees.controller';
import { PayeesService } from './payees/payees.service';
import { PayrollRun } from './payroll-runs/payroll-run.entity';
import { PayrollRunsController } from './payroll-runs/payroll-runs.controller';
import { PayrollRunsService } from './payroll-runs/payroll-runs.service';
import { RunEntry } from './payroll-runs/run-entry';
import { RunImport } from './payroll-runs/run-import';
import { RunPreviews } from './payroll-runs/run-previews';
import { RunViews } from './payroll-runs/run-views';
import { DisbursementProof } from './proof/disbursement-proof';
import { DisbursementProofController } from './proof/proof.controller';
import { BankReports } from './reports/bank-reports';
import { PaymentReports } from './reports/payment-reports';
import { DisbursementReportsController } from './reports/reports.controller';
import { DisbursementRequest } from './requests/request.entity';
import { RequestsController } from './requests/requests.controller';
import { RequestsService } from './requests/requests.service';
import { ReturnedCash } from './returns/returned-cash';
import { Returns } from './returns/returns';
import { ReversalOutcomes } from './reversals/reversal-outcomes';
import { Reversal } from './reversals/reversal.entity';
import { ReversalsController } from './reversals/reversals.controller';
import { ReversalsService } from './reversals/reversals.service';
import { Review } from './reviews/review.entity';
import { ReviewsController } from './reviews/reviews.controller';
import { ReviewsService } from './reviews/reviews.service';
import { Stories } from './traces/stories';
import { DisbursementStoriesController } from './traces/stories.controller';
import { WarrantImport } from './warrant-imports/warrant-import.entity';
import { WarrantImportsController } from './warrant-imports/warrant-imports.controller';
import { WarrantImportsService } from './warrant-imports/warrant-imports.service';
import { Clearings } from './warrants/clearings';
import { Reissues } from './warrants/reissues';
import { WarrantsController } from './warrants/warrants.controller';
import { WarrantsService } from './warrants/warrants.service';

@ServiceModule({
  name: 'disbursement',
  migrations: [
    payeesMigration,
    claimsMigration,
    disbursementsMigration,
    achFilesMigration,
    payrollRunsMigration,
    warrantImportsMigration,
  ],
  entities: [
    AchFile,
    Claim,
    Disbursement,
    PayCycle,
    Payee,
    PayrollRun,
    DisbursementRequest,
    Reversal,
    Review,
    WarrantImport,
  ],
  controllers: [
    AchFilesController,
    ClaimsController,
    CorrectionsController,
    DisbursementsController,
    FundBalancesController,
    ImportsController,
    JournalController,
    DisbursementProofController,
    DisbursementStoriesController,
    PayCyclesController,
    PayeesController,
    DisbursementReportsController,
    PayrollRunsController,
    RequestsController,
    ReversalsController,
    ReviewsController,
    WarrantImportsController,
    WarrantsController,
  ],
  providers: [
    ...FILE_EXCHANGE,
    AchFileViews,
    AchFilesService,
    Confirmations,
    FileBuilder,
    FileDelivery,
    FileRequests,
    ClaimEntry,
    ClaimViews,
    ClaimsService,
    CorrectionsService,
    AchPayments,
    DisbursementViews,
    PaymentRequests,
    Redemption,
    ClaimImport,
    PayeeImport,
    Journal,
    Notices,
    PayCyclesService,
    PayDates,
    Previews,
    AccountsService,
    PayeeEntry,
    PayeeViews,
    PayeesService,
    PayrollRunsService,
    RunEntry,
    RunImport,
    RunPreviews,
    RunViews,
    DisbursementProof,
    BankReports,
    PaymentReports,
    RequestsService,
    ReturnedCash,
    Returns,
    ReversalOutcomes,
    ReversalsService,
    ReviewsService,
    Stories,
    WarrantImportsService,
    Clearings,
    Reissues,
    WarrantsService,
  ],
})
export class DisbursementModule {}
