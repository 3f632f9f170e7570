import { FILE_EXCHANGE, OutboundFile } from '@fisc/file-exchange';
import { ServiceModule } from '@fisc/service';
import { AchArea } from './ach';
import { AlertsArea } from './alerts';
import { BankArea } from './bank';
import { IntakeArea } from './intake';
import { bankFilesMigration } from './migrations/100-bank-files';
import { achMigration } from './migrations/101-ach';
import { matchingMigration } from './migrations/102-matching';
import { positivePayMigration } from './migrations/103-positive-pay';
import { alertsMigration } from './migrations/104-alerts';
import { lifeCyclesMigration } from './migrations/105-life-cycles';
import { PositivePayArea } from './positive-pay';
import { ReportsArea } from './reports';

@ServiceModule({
  name: 'reconciliation',
  migrations: [
    bankFilesMigration,
    achMigration,
    matchingMigration,
    positivePayMigration,
    alertsMigration,
    lifeCyclesMigration,
  ],
  entities: [OutboundFile],
  providers: [...FILE_EXCHANGE],
  areas: [AlertsArea, BankArea, AchArea, PositivePayArea, IntakeArea, ReportsArea],
})
export class ReconciliationModule {}
