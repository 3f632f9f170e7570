import { Area } from '@fisc/service';
import { BankFilesController } from './bank-files/bank-files.controller';
import { BankFilesService } from './bank-files/bank-files.service';
import { FileContents } from './bank-files/file-contents';
import { FileIntake } from './bank-files/file-intake';
import { FileReader } from './bank-files/file-reader';
import { StatementBook } from './statements/statement-book';

/** Takes the bank's files in, and hands each part to the area that it is about. */
@Area({
  controllers: [BankFilesController],
  providers: [FileIntake, FileContents, FileReader, BankFilesService, StatementBook],
})
export class IntakeArea {}
