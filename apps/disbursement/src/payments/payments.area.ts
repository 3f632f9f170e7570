import { Area } from '@fisc/service';
import { achEntries } from './ach-files/ach-entries.life-cycle';
import { AchFileViews } from './ach-files/ach-file-views';
import { AchFile } from './ach-files/ach-file.entity';
import { AchFilesController } from './ach-files/ach-files.controller';
import { AchFilesService } from './ach-files/ach-files.service';
import { Confirmations } from './ach-files/confirmations';
import { FileBuilder } from './ach-files/file-builder';
import { FileDelivery } from './ach-files/file-delivery';
import { FileRequests } from './ach-files/file-requests';
import { CorrectionsController } from './corrections/corrections.controller';
import { corrections } from './corrections/corrections.life-cycle';
import { CorrectionsService } from './corrections/corrections.service';
import { achPayments } from './disbursements/ach-payments.life-cycle';
import { DisbursementViews } from './disbursements/disbursement-views';
import { Disbursement } from './disbursements/disbursement.entity';
import { DisbursementsController } from './disbursements/disbursements.controller';
import { Redemption } from './disbursements/redemption';
import { PayCycle } from './pay-cycles/pay-cycle.entity';
import { PayCyclesController } from './pay-cycles/pay-cycles.controller';
import { PayCyclesService } from './pay-cycles/pay-cycles.service';
import { Previews } from './pay-cycles/previews';
import { DisbursementRequest } from './requests/request.entity';
import { RequestsController } from './requests/requests.controller';
import { requests } from './requests/requests.life-cycle';
import { RequestsService } from './requests/requests.service';
import { Returns } from './returns/returns';
import { Reversal } from './reversals/reversal.entity';
import { ReversalsController } from './reversals/reversals.controller';
import { reversals } from './reversals/reversals.life-cycle';
import { ReversalsService } from './reversals/reversals.service';
import { ReviewsController } from './reviews/reviews.controller';
import { ReviewsService } from './reviews/reviews.service';
import { WarrantImport } from './warrant-imports/warrant-import.entity';
import { WarrantImportsController } from './warrant-imports/warrant-imports.controller';
import { warrantImports } from './warrant-imports/warrant-imports.life-cycle';
import { WarrantImportsService } from './warrant-imports/warrant-imports.service';
import { Clearings } from './warrants/clearings';
import { PrintExtract } from './warrants/print-extract';
import { WarrantsController } from './warrants/warrants.controller';
import { warrants } from './warrants/warrants.life-cycle';
import { WarrantsService } from './warrants/warrants.service';

@Area({
  entities: [AchFile, Disbursement, DisbursementRequest, PayCycle, Reversal, WarrantImport],
  lifeCycles: [achPayments, warrants, requests, reversals, achEntries, corrections, warrantImports],
  controllers: [
    AchFilesController,
    CorrectionsController,
    DisbursementsController,
    PayCyclesController,
    RequestsController,
    ReversalsController,
    ReviewsController,
    WarrantImportsController,
    WarrantsController,
  ],
  providers: [
    AchFileViews,
    AchFilesService,
    Confirmations,
    FileBuilder,
    FileDelivery,
    FileRequests,
    CorrectionsService,
    DisbursementViews,
    Redemption,
    PayCyclesService,
    Previews,
    RequestsService,
    Returns,
    ReversalsService,
    ReviewsService,
    WarrantImportsService,
    Clearings,
    PrintExtract,
    WarrantsService,
  ],
})
export class PaymentsArea {}
