import { Area } from '@fisc/service';
import { ExceptionsController } from './exceptions/exceptions.controller';
import { exceptions } from './exceptions/exceptions.life-cycle';
import { ExceptionsService } from './exceptions/exceptions.service';
import { UndecidedExceptions } from './exceptions/undecided-exceptions';
import { FileDeliveries } from './files/file-deliveries';
import { FileWriter } from './files/file-writer';
import { PositivePayFilesController } from './files/files.controller';
import { PositivePayFilesService } from './files/files.service';
import { ExceptionFiles } from './items/exception-files';
import { PaidItems } from './items/paid-items';
import { WarrantProof } from './proof/warrant-proof';
import { VoidAnswers } from './register/void-answers';
import { WarrantEvents } from './register/warrant-events';
import { WarrantRegister } from './register/warrant-register';

/** The register of warrants, what the bank is told of them, and what is presented. */
@Area({
  lifeCycles: [exceptions],
  controllers: [ExceptionsController, PositivePayFilesController],
  providers: [
    ...[WarrantEvents, WarrantRegister, VoidAnswers],
    ...[FileWriter, FileDeliveries, PositivePayFilesService],
    ...[PaidItems, ExceptionFiles, UndecidedExceptions, ExceptionsService],
    WarrantProof,
  ],
})
export class PositivePayArea {}
