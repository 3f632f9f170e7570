import { ServiceModule } from '@fisc/service';
import { AchAnswers } from './bank/ach/ach-answers';
import { AchFiles } from './bank/ach/ach-files';
import { BankInbox } from './bank/bank-inbox';
import { BankOutbox } from './bank/bank-outbox';
import { BankController } from './bank/bank.controller';
import { bankMigration } from './bank/migrations';
import { Ledger } from './bank/statements/ledger';
import { Statements } from './bank/statements/statements';
import { PaidWarrants } from './bank/warrants/paid-warrants';
import { ClockController } from './clock/clock.controller';
import { SandboxSignInController } from './sign-in.controller';

@ServiceModule({
  name: 'sandbox',
  migrations: [bankMigration],
  entities: [],
  controllers: [SandboxSignInController, ClockController, BankController],
  providers: [BankInbox, BankOutbox, AchFiles, AchAnswers, PaidWarrants, Ledger, Statements],
})
export class SandboxModule {}
