import { Area } from '@fisc/service';
import { BankFile } from './bank-files/bank-file.entity';
import { bankFiles } from './bank-files/bank-files.life-cycle';
import { BankMatch } from './matching/bank-match.entity';
import { expectedItems } from './matching/expected-items.life-cycle';
import { BankLinesController, ExpectedItemsController } from './matching/items.controller';
import { ItemsService } from './matching/items.service';
import { Matcher } from './matching/matcher';
import { MatchesController } from './matching/matches.controller';
import { bankMatches } from './matching/matches.life-cycle';
import { MatchesService } from './matching/matches.service';
import { Accounts } from './statements/accounts';
import { bankLines } from './statements/bank-lines.life-cycle';
import { Continuity } from './statements/continuity';
import { StatementsController } from './statements/statements.controller';
import { StatementsService } from './statements/statements.service';
import { TransferEvents } from './transfers/transfer-events';

/** What the bank has sent and shown, what it is expected to show, and the matches between the two. */
@Area({
  entities: [BankFile, BankMatch],
  lifeCycles: [bankFiles, bankLines, expectedItems, bankMatches],
  controllers: [StatementsController, BankLinesController, ExpectedItemsController, MatchesController],
  providers: [Accounts, Continuity, StatementsService, Matcher, ItemsService, MatchesService, TransferEvents],
})
export class BankArea {}
