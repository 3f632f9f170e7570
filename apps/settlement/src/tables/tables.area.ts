import { Area } from '@fisc/service';
import { READERS, TABLE_READERS } from '../roles';
import { TableCache } from './approved-tables/table-cache';
import { Charge } from './charges/charge.entity';
import { ChargesController } from './charges/charges.controller';
import { chargesTable } from './charges/charges.life-cycle';
import { chargeSchema } from './charges/charges.schemas';
import { ChargesService } from './charges/charges.service';
import { datedRowController } from './dated-rows/dated-row.controller';
import { DatedRows } from './dated-rows/dated-rows';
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
import { MappingExport } from './mapping/mapping-export';
import { MappingImport } from './mapping/mapping-import';
import { MappingController } from './mapping/mapping.controller';
import { TableChanges } from './table-changes/table-changes';
import { TableChangesController } from './table-changes/table-changes.controller';

/** What the divisions sell, what it costs, and whose funds get the money. */
@Area({
  entities: [Division, FundDistribution, Charge, FeeSchedule],
  lifeCycles: [distributionsTable.life, chargesTable.life, feeSchedulesTable.life],
  controllers: [
    DivisionsController,
    DistributionsController,
    ChargesController,
    FeeSchedulesController,
    datedRowController(distributionsTable, distributionSchema, READERS),
    datedRowController(chargesTable, chargeSchema, TABLE_READERS),
    datedRowController(feeSchedulesTable, feeScheduleSchema, TABLE_READERS),
    TableChangesController,
    MappingController,
  ],
  providers: [
    DivisionsService,
    DatedRows,
    DistributionsService,
    ChargesService,
    FeeSchedulesService,
    TableChanges,
    TableCache,
    MappingImport,
    MappingExport,
  ],
})
export class TablesArea {}
