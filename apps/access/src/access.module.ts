import { ACCESS_MIGRATIONS } from '@fisc/access';
import { ServiceModule } from '@fisc/service';

@ServiceModule({
  name: 'access',
  migrations: ACCESS_MIGRATIONS,
  entities: [],
  controllers: [],
  providers: [],
})
export class AccessModule {}
