import { ServiceModule } from '@fisc/service';

@ServiceModule({
  name: 'spi',
  migrations: [],
  entities: [],
  controllers: [],
  providers: [],
})
export class SpiModule {}
