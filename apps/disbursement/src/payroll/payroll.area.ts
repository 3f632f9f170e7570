import { Area } from '@fisc/service';
import { PayrollRun } from './payroll-run.entity';
import { PayrollRunsController } from './payroll-runs.controller';
import { payrollRuns } from './payroll-runs.life-cycle';
import { PayrollRunsService } from './payroll-runs.service';
import { RunEntry } from './run-entry';
import { RunImport } from './run-import';
import { RunPreviews } from './run-previews';
import { RunViews } from './run-views';

@Area({
  entities: [PayrollRun],
  lifeCycles: [payrollRuns],
  controllers: [PayrollRunsController],
  providers: [PayrollRunsService, RunEntry, RunImport, RunPreviews, RunViews],
})
export class PayrollArea {}
