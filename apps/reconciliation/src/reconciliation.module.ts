import { FILE_EXCHANGE, OutboundFile } from '@fisc/file-exchange';
import { ServiceModule } from '@fisc/service';
import { Alert, ALERT_PROVIDERS, AlertsController } from './alerts';
import { positivePayMigration } from './migrations/150-positive-pay';
import { alertsMigration } from './migrations/170-alerts';
import { POSITIVE_PAY_CONTROLLERS, POSITIVE_PAY_PROVIDERS } from './positive-pay';

@ServiceModule({
  name: 'reconciliation',
  migrations: [positivePayMigration, alertsMigration],
  entities: [Alert, OutboundFile],
  controllers: [...POSITIVE_PAY_CONTROLLERS, AlertsController],
  providers: [...FILE_EXCHANGE, ...POSITIVE_PAY_PROVIDERS, ...ALERT_PROVIDERS],
})
export class ReconciliationModule {}
