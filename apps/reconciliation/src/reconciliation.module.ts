import { FILE_EXCHANGE, OutboundFile } from '@fisc/file-exchange';
import { ServiceModule } from '@fisc/service';
import { AchFileEvents } from './ach-files/ach-file-events';
import { AchSettlements } from './ach-files/ach-settlements';
import { AgeingController } from './ageing/ageing.controller';
import { AgeingService } from './ageing/ageing.service';
import { Alert, ALERT_PROVIDERS, AlertsController } from './alerts';
import { BankFile } from './bank-files/bank-file.entity';
import { BankFilesController } from './bank-files/bank-files.controller';
import { BankFilesService } from './bank-files/bank-files.service';
import { FileContents } from './bank-files/file-contents';
import { FileIntake } from './bank-files/file-intake';
import { FileReader } from './bank-files/file-reader';
import { ConfirmationBook } from './confirmations/confirmation-book';
import { ConfirmationFormat } from './confirmations/confirmation-format';
import { Confirmation } from './confirmations/confirmation.entity';
import { ConfirmationsController } from './confirmations/confirmations.controller';
import { ConfirmationsService } from './confirmations/confirmations.service';
import { LateConfirmations } from './confirmations/late-confirmations';
import { BankMatch } from './matching/bank-match.entity';
import { BankLinesController, ExpectedItemsController } from './matching/items.controller';
import { ItemsService } from './matching/items.service';
import { Matcher } from './matching/matcher';
import { MatchesController } from './matching/matches.controller';
import { MatchesService } from './matching/matches.service';
import { bankFilesMigration } from './migrations/100-bank-files';
import { achMigration } from './migrations/101-ach';
import { matchingMigration } from './migrations/102-matching';
import { positivePayMigration } from './migrations/103-positive-pay';
import { alertsMigration } from './migrations/104-alerts';
import { MonthlyController } from './monthly/monthly.controller';
import { MonthlyService } from './monthly/monthly.service';
import { POSITIVE_PAY_CONTROLLERS, POSITIVE_PAY_PROVIDERS } from './positive-pay';
import { MorningProof } from './proof/morning-proof';
import { ProofsController } from './proof/proofs.controller';
import { ProofsService } from './proof/proofs.service';
import { AchReturn } from './returns/ach-return.entity';
import { ReturnBook } from './returns/return-book';
import { ReturnsController } from './returns/returns.controller';
import { ReturnsService } from './returns/returns.service';
import { Accounts } from './statements/accounts';
import { Continuity } from './statements/continuity';
import { StatementBook } from './statements/statement-book';
import { StatementsController } from './statements/statements.controller';
import { StatementsService } from './statements/statements.service';
import { TracesController, TracesService } from './traces';
import { TransferEvents } from './transfers/transfer-events';

@ServiceModule({
  name: 'reconciliation',
  migrations: [bankFilesMigration, achMigration, matchingMigration, positivePayMigration, alertsMigration],
  entities: [BankFile, Confirmation, AchReturn, BankMatch, Alert, OutboundFile],
  controllers: [
    BankFilesController,
    ConfirmationsController,
    ReturnsController,
    StatementsController,
    BankLinesController,
    ExpectedItemsController,
    MatchesController,
    ...POSITIVE_PAY_CONTROLLERS,
    ProofsController,
    MonthlyController,
    AgeingController,
    TracesController,
    AlertsController,
  ],
  providers: [
    ...FILE_EXCHANGE,
    ...[FileIntake, FileContents, FileReader, BankFilesService],
    ...[TransferEvents, AchFileEvents, AchSettlements],
    ...[ConfirmationFormat, ConfirmationBook, LateConfirmations, ConfirmationsService],
    ...[ReturnBook, ReturnsService],
    ...[Accounts, Continuity, StatementBook, StatementsService],
    ...[Matcher, ItemsService, MatchesService],
    ...POSITIVE_PAY_PROVIDERS,
    ...[ProofsService, MorningProof, MonthlyService, AgeingService, TracesService],
    ...ALERT_PROVIDERS,
  ],
})
export class ReconciliationModule {}
