import { Area } from '@fisc/service';
import { AgeingController } from './ageing/ageing.controller';
import { AgeingService } from './ageing/ageing.service';
import { MonthlyController } from './monthly/monthly.controller';
import { MonthlyService } from './monthly/monthly.service';
import { MorningProof } from './proof/morning-proof';
import { ProofsController } from './proof/proofs.controller';
import { ProofsService } from './proof/proofs.service';
import { TracesController } from './traces/traces.controller';
import { TracesService } from './traces/traces.service';

/** The daily proof, the monthly reconciliation, the ageing and the trace. */
@Area({
  controllers: [ProofsController, MonthlyController, AgeingController, TracesController],
  providers: [ProofsService, MorningProof, MonthlyService, AgeingService, TracesService],
})
export class ReportsArea {}
