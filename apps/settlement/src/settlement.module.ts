import { ServiceModule } from '@fisc/service';

@ServiceModule({
  name: 'settlement',
  migrations: [],
  entities: [],
  controllers: [],
  providers: [],
})
export class SettlementModule {}
