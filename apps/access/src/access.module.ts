import { ACCESS_MIGRATIONS } from '@fisc/access';
import { ServiceModule } from '@fisc/service';
import { KeysController } from './keys/keys.controller';
import { apiKeys } from './keys/keys.life-cycle';
import { KeysService } from './keys/keys.service';
import { OpenIdController } from './sign-in/open-id.controller';
import { ProviderUsers } from './sign-in/provider-users';
import { SessionsController } from './sign-in/sessions.controller';
import { SessionsService } from './sign-in/sessions.service';
import { User } from './users/user.entity';
import { UsersController } from './users/users.controller';
import { users } from './users/users.life-cycle';
import { UsersService } from './users/users.service';

@ServiceModule({
  name: 'access',
  migrations: ACCESS_MIGRATIONS,
  entities: [User],
  lifeCycles: [users, apiKeys],
  controllers: [SessionsController, OpenIdController, UsersController, KeysController],
  providers: [SessionsService, ProviderUsers, UsersService, KeysService],
})
export class AccessModule {}
