import { FILE_COLLECTION } from '@fisc/file-exchange';
import { ServiceModule } from '@fisc/service';
import { Charge } from './charges/charge.entity';
import { ChargesController } from './charges/charges.controller';
import { chargesTable } from './charges/charges.life-cycle';
import { chargeSchema } from './charges/charges.schemas';
import { ChargesService } from './charges/charges.service';
import { dailyCloses } from './days/closes.life-cycle';
import { DayClose } from './days/day-close';
import { streamCloses } from './days/stream-closes.life-cycle';
import { DeductionBook } from './deductions/deduction-book';
import { Deduction } from './deductions/deduction.entity';
import { DeductionsController } from './deductions/deductions.controller';
import { DeductionsService } from './deductions/deductions.service';
import { DistributionsController } from './distributions/distributions.controller';
import { distributionsTable } from './distributions/distributions.life-cycle';
import { distributionSchema } from './distributions/distributions.schemas';
import { DistributionsService } from './distributions/distributions.service';
import { FundDistribution } from './distributions/fund-distribution.entity';
import { Division } from './divisions/division.entity';
import { DivisionsController } from './divisions/divisions.controller';
import { DivisionsService } from './divisions/divisions.service';
import { FeeSchedule } from './fees/fee-schedule.entity';
import { FeeSchedulesController } from './fees/fee-schedules.controller';
import { feeSchedulesTable } from './fees/fee-schedules.life-cycle';
import { feeScheduleSchema } from './fees/fee-schedules.schemas';
import { FeeSchedulesService } from './fees/fee-schedules.service';
import { MappingImport } from './mapping/mapping-import';
import { MappingController } from './mapping/mapping.controller';
import { tablesMigration } from './migrations/100-tables';
import { paymentsMigration } from './migrations/101-payments';
import { transfersMigration } from './migrations/102-transfers';
import { paymentsInOneTripMigration } from './migrations/103-payments-in-one-trip';
import { statesMigration } from './migrations/104-states';
import { FeeFund } from './operator-transfers/fee-fund';
import { OperatorTransfer } from './operator-transfers/operator-transfer.entity';
import { OperatorTransfersController } from './operator-transfers/operator-transfers.controller';
import { OperatorTransfersService } from './operator-transfers/operator-transfers.service';
import { PaymentFile } from './payment-files/payment-file.entity';
import { PaymentFilesController } from './payment-files/payment-files.controller';
import { paymentFiles } from './payment-files/payment-files.life-cycle';
import { PaymentFilesService } from './payment-files/payment-files.service';
import { PaymentEntry } from './payments/payment-entry';
import { PaymentViews } from './payments/payment-views';
import { Payment } from './payments/payment.entity';
import { PaymentsController } from './payments/payments.controller';
import { portalPayments } from './payments/payments.life-cycle';
import { PaymentsService } from './payments/payments.service';
import { SettlementProofController } from './proof/proof.controller';
import { SettlementProof } from './proof/settlement-proof';
import { QuotesController } from './quotes/quotes.controller';
import { ActivityReports } from './reports/activity-reports';
import { FundReports } from './reports/fund-reports';
import { SettlementReportsController } from './reports/reports.controller';
import { fiscalYears } from './retention/fiscal-years.life-cycle';
import { RetentionController } from './retention/retention.controller';
import { RetentionService } from './retention/retention.service';
import { READERS, TABLE_READERS } from './roles';
import { datedRowController } from './tables/dated-row.controller';
import { DatedRows } from './tables/dated-rows';
import { TableCache } from './tables/table-cache';
import { TableChanges } from './tables/table-changes';
import { TableChangesController } from './tables/table-changes.controller';
import { PaymentStories } from './traces/payment-stories';
import { PaymentStoriesController } from './traces/stories.controller';
import { TrackerController } from './tracker/tracker.controller';
import { DepositMatches } from './transfers/deposit-matches';
import { TransferMaker } from './transfers/transfer-maker';
import { TransfersController } from './transfers/transfers.controller';
import { processorTransfers } from './transfers/transfers.life-cycle';
import { TransfersService } from './transfers/transfers.service';
import { AllocationsService } from './unallocated/allocations.service';
import { PaymentVoid } from './unallocated/payment-void.entity';
import { UnallocatedController } from './unallocated/unallocated.controller';
import { paymentVoids } from './unallocated/voids.life-cycle';
import { VoidsService } from './unallocated/voids.service';

@ServiceModule({
  name: 'settlement',
  migrations: [tablesMigration, paymentsMigration, transfersMigration, paymentsInOneTripMigration, statesMigration],
  lifeCycles: [
    distributionsTable.life,
    chargesTable.life,
    feeSchedulesTable.life,
    portalPayments,
    paymentVoids,
    paymentFiles,
    dailyCloses,
    streamCloses,
    processorTransfers,
    fiscalYears,
  ],
  entities: [
    Charge,
    Deduction,
    FundDistribution,
    Division,
    FeeSchedule,
    OperatorTransfer,
    PaymentFile,
    Payment,
    PaymentVoid,
  ],
  controllers: [
    ChargesController,
    DeductionsController,
    DistributionsController,
    DivisionsController,
    FeeSchedulesController,
    MappingController,
    OperatorTransfersController,
    PaymentFilesController,
    PaymentsController,
    SettlementProofController,
    QuotesController,
    SettlementReportsController,
    RetentionController,
    TableChangesController,
    PaymentStoriesController,
    TrackerController,
    TransfersController,
    UnallocatedController,
    datedRowController(chargesTable, chargeSchema, TABLE_READERS),
    datedRowController(distributionsTable, distributionSchema, READERS),
    datedRowController(feeSchedulesTable, feeScheduleSchema, TABLE_READERS),
  ],
  providers: [
    ...FILE_COLLECTION,
    ChargesService,
    DayClose,
    DeductionBook,
    DeductionsService,
    DistributionsService,
    DivisionsService,
    FeeSchedulesService,
    MappingImport,
    FeeFund,
    OperatorTransfersService,
    PaymentFilesService,
    PaymentEntry,
    PaymentViews,
    PaymentsService,
    SettlementProof,
    ActivityReports,
    FundReports,
    RetentionService,
    DatedRows,
    TableCache,
    TableChanges,
    PaymentStories,
    DepositMatches,
    TransferMaker,
    TransfersService,
    AllocationsService,
    VoidsService,
  ],
})
export class SettlementModule {}
