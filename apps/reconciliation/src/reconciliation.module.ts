import { ServiceModule } from '@fisc/service';
import { Alert, ALERT_PROVIDERS, AlertsController } from './alerts';
import { alertsMigration } from './migrations/170-alerts';

@ServiceModule({
  name: 'reconciliation',
  migrations: [alertsMigration],
  entities: [Alert],
  controllers: [AlertsController],
  providers: [...ALERT_PROVIDERS],
})
export class ReconciliationModule {}
