import { FILE_COLLECTION } from '@fisc/file-exchange';
import { ServiceModule } from '@fisc/service';
import { tablesMigration } from './migrations/100-tables';
import { paymentsMigration } from './migrations/101-payments';
import { transfersMigration } from './migrations/102-transfers';
import { paymentsInOneTripMigration } from './migrations/103-payments-in-one-trip';
import { statesMigration } from './migrations/104-states';
import { PaymentsArea } from './payments';
import { PeriodsArea } from './periods';
import { RecordsArea } from './records';
import { TablesArea } from './tables';
import { TransfersArea } from './transfers';

@ServiceModule({
  name: 'settlement',
  migrations: [tablesMigration, paymentsMigration, transfersMigration, paymentsInOneTripMigration, statesMigration],
  providers: FILE_COLLECTION,
  areas: [PeriodsArea, TablesArea, PaymentsArea, TransfersArea, RecordsArea],
})
export class SettlementModule {}
