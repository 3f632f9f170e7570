import { Exceptions } from './exceptions/exceptions';
import { ExceptionsController } from './exceptions/exceptions.controller';
import { ExceptionsService } from './exceptions/exceptions.service';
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

export { WARRANT_TYPE_CODES } from './items/paid-items';
export { ExceptionFiles, PaidItems, WarrantProof, WarrantRegister };

export const POSITIVE_PAY_CONTROLLERS = [ExceptionsController, PositivePayFilesController];

export const POSITIVE_PAY_PROVIDERS = [
  WarrantEvents,
  WarrantRegister,
  VoidAnswers,
  FileWriter,
  FileDeliveries,
  PositivePayFilesService,
  PaidItems,
  ExceptionFiles,
  Exceptions,
  ExceptionsService,
  WarrantProof,
];
