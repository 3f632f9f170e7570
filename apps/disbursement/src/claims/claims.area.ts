import { Area } from '@fisc/service';
import { ClaimEntry } from './claim-entry';
import { ClaimImport } from './claim-import';
import { ClaimViews } from './claim-views';
import { Claim } from './claim.entity';
import { ClaimsController } from './claims.controller';
import { claims } from './claims.life-cycle';
import { ClaimsService } from './claims.service';

@Area({
  entities: [Claim],
  lifeCycles: [claims],
  controllers: [ClaimsController],
  providers: [ClaimEntry, ClaimImport, ClaimsService, ClaimViews],
})
export class ClaimsArea {}
