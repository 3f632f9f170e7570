import { ServiceModule } from '@fisc/service';
import { ClockController } from './clock/clock.controller';

@ServiceModule({
  name: 'sandbox',
  migrations: [],
  entities: [],
  controllers: [ClockController],
  providers: [],
})
export class SandboxModule {}
