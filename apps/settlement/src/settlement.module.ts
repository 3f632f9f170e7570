import { FILE_COLLECTION } from '@fisc/file-exchange';
import { ServiceModule } from '@fisc/service';
import { Charge, chargesTable } from './charges/charge.entity';
import { ChargesController } from './charges/charges.controller';
import { chargeSchema } from './charges/charges.schemas';
import { ChargesService } from './charges/charges.service';
import { DayClose } from './days/day-close';
import { DeductionBook } from './deductions/deduction-book';
import { Deduction } from './deductions/deduction.entity';
import { DeductionsController } from './deductions/deductions.controller';
import { DeductionsService } from './deductions/deductions.service';
import { DistributionsController } from './distributions/distributions.controller';
import { distributionSchema } from './distributions/distributions.schemas';
import { DistributionsService } from './distributions/distributions.service';
import { distributionsTable, FundDistribution } from './distributions/fund-distribution.entity';
import { Division } from './divisions/division.entity';
import { DivisionsController } from './divisions/divisions.controller';
import { DivisionsService } from './divisions/divisions.service';
import { FeeSchedule, feeSchedulesTable } from './fees/fee-schedule.entity';
import { FeeSchedulesController } from './fees/fee-schedules.controller';
import { feeScheduleSchema } from './fees/fee-schedules.schemas';
import { FeeSchedulesService } from './fees/fee-schedules.service';
import { tablesMigration } from './migrations/100-tables';
import { paymentsMigration } from './migrations/101-payments';
import { transfersMigration } from './migrations/102-transfers';
import { PaymentEntry } from './payments/payment-entry';
import { PaymentViews } from './payments/payment-views';
import { Payment } from './payments/payment.entity';
import { PaymentsController } from './payments/payments.controller';
import { PaymentsService } from './payments/payments.service';
import { READERS, TABLE_READERS } from './roles';
import { datedRowController } from './tables/dated-row.controller';
import { DatedRows } from './tables/dated-rows';
import { TableCache } from './tables/table-cache';
import { TableChangesController } from './tables/table-changes.controller';
import { TableChanges } from './tables/table-changes';
import { DepositMatches } from './transfers/deposit-matches';
import { TransferMaker } from './transfers/transfer-maker';
import { TransfersController } from './transfers/transfers.controller';
import { TransfersService } from './transfers/transfers.service';

@ServiceModule({
  name: 'settlement',
  migrations: [tablesMigration, paymentsMigration, transfersMigration],
  entities: [Charge, Deduction, FundDistribution, Division, FeeSchedule, Payment],
  controllers: [
    ChargesController,
    DeductionsController,
    DistributionsController,
    DivisionsController,
    FeeSchedulesController,
    PaymentsController,
    TableChangesController,
    TransfersController,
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
    PaymentEntry,
    PaymentViews,
    PaymentsService,
    DatedRows,
    TableCache,
    TableChanges,
    DepositMatches,
    TransferMaker,
    TransfersService,
  ],
})
export class SettlementModule {}
