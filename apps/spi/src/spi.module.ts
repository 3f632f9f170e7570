import { FILE_EXCHANGE } from '@fisc/file-exchange';
import { ServiceModule } from '@fisc/service';
import { DepositMatches } from './deposits/deposit-matches';
import { CcDocument } from './documents/cc-document.entity';
import { DocumentMaker } from './documents/document-maker';
import { DocumentViews } from './documents/document-views';
import { DocumentsController } from './documents/documents.controller';
import { ccDocuments } from './documents/documents.life-cycle';
import { DocumentsService } from './documents/documents.service';
import { documentsMigration } from './migrations/100-documents';
import { SpiProofController } from './proof/proof.controller';
import { SpiProof } from './proof/spi-proof';
import { CcRecoding } from './recodings/cc-recoding.entity';
import { RecodingsController } from './recodings/recodings.controller';
import { recodings } from './recodings/recodings.life-cycle';
import { RecodingsService } from './recodings/recodings.service';
import { SaasCycle } from './saas-files/saas-cycle';
import { SaasFilesController } from './saas-files/saas-files.controller';
import { SaasFilesService } from './saas-files/saas-files.service';
import { SaasFormat } from './saas-files/saas-format';
import { SaasSender } from './saas-files/saas-sender';
import { DocumentSteps } from './traces/document-steps';
import { StepsController } from './traces/steps.controller';

@ServiceModule({
  name: 'spi',
  migrations: [documentsMigration],
  entities: [CcDocument, CcRecoding],
  lifeCycles: [ccDocuments, recodings],
  controllers: [DocumentsController, RecodingsController, SaasFilesController, SpiProofController, StepsController],
  providers: [
    ...FILE_EXCHANGE,
    DepositMatches,
    DocumentMaker,
    DocumentViews,
    DocumentsService,
    RecodingsService,
    SaasFormat,
    SaasCycle,
    SaasSender,
    SaasFilesService,
    SpiProof,
    DocumentSteps,
  ],
})
export class SpiModule {}
