import { ServiceModule } from '@fisc/service';

@ServiceModule({
  name: 'disbursement',
  migrations: [],
  entities: [],
  controllers: [],
  providers: [],
})
export class DisbursementModule {}
