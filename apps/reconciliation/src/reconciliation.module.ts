import { ServiceModule } from '@fisc/service';

@ServiceModule({
  name: 'reconciliation',
  migrations: [],
  entities: [],
  controllers: [],
  providers: [],
})
export class ReconciliationModule {}
