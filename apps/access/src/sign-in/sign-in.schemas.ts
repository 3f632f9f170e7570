import { shownDate } from '@fisc/http';
import { z } from 'zod';
import { userSchema } from '../users/users.schemas';

export const optionsSchema = z.object({
  signedIn: z.boolean().describe("Whether the browser's cookie holds a live session."),
  openId: z.boolean().describe('Whether `GET /v1/auth/login` leads to a provider.'),
  sandbox: z.boolean(),
  users: z.array(userSchema.pick({ name: true, roles: true, agencies: true })).describe('Empty outside a sandbox.'),
});

export const sessionSchema = userSchema.pick({ name: true, displayName: true, roles: true, agencies: true }).extend({
  csrfToken: z.string().nullable().describe('Send it as X-CSRF-Token with every POST. Null for a caller with a key.'),
  now: z.string().meta({ format: 'date-time' }).describe('The business time.'),
  today: shownDate,
  timeZone: z.string(),
  sandbox: z.boolean(),
});

export const keyBody = z.strictObject({ key: z.string().trim().min(1, 'cannot be empty').max(200) });
export type KeyBody = z.output<typeof keyBody>;

/** A browser reads `//host` and `/\host` as another site. */
const localPath = z.string().regex(/^\/(?![/\\])[!-~]{0,1000}$/, 'expected a path on this site, such as /claims');

export const loginQuery = z.strictObject({ returnTo: localPath.default('/') });
export type LoginQuery = z.output<typeof loginQuery>;

/** Providers add parameters of their own. */
export const callbackQuery = z.looseObject({ code: z.string().optional(), state: z.string().optional() });
