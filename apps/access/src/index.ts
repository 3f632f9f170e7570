export { AccessModule } from './access.module';
export { keySchema, keysQuery, newKeyBody, newKeySchema, type ShownKey } from './keys/keys.schemas';
export { KeysService } from './keys/keys.service';
export { OpenIdProvider } from './sign-in/open-id-provider';
export { SandboxUsers } from './sign-in/sandbox-users';
export { SessionsService } from './sign-in/sessions.service';
export { sessionSchema } from './sign-in/sign-in.schemas';
export { newUserBody, userChangeBody, userSchema } from './users/users.schemas';
export { UsersService } from './users/users.service';
