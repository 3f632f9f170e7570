import { field, listQuery, shownTime, withApproval } from '@fisc/http';
import { z } from 'zod';
import { userName } from '../users/users.schemas';
import { KEY_STATUSES } from './api-key';

export const newKeyBody = z.strictObject({
  user: userName.describe("The user's name."),
  label: field.text(200).optional().describe('What it is for.'),
  expiresAt: field.time.optional(),
});
export type NewKey = z.output<typeof newKeyBody>;

export const expiryBody = z.strictObject({ at: field.time.optional().describe('The default is now.') });
export type Expiry = z.output<typeof expiryBody>;

export const keysQuery = listQuery({ user: userName, status: z.enum(KEY_STATUSES) });
export type KeysQuery = z.output<typeof keysQuery>;

export const keySchema = z.object({
  id: z.string(),
  user: z.string(),
  prefix: z.string().describe("The key's first characters."),
  label: z.string().nullable(),
  status: z.enum(KEY_STATUSES).describe('A `pending` key waits for a second admin.'),
  createdBy: z.string(),
  createdAt: shownTime,
  approvedBy: z.string().nullable(),
  expiresAt: shownTime.nullable(),
  revokedAt: shownTime.nullable(),
});
export type ShownKey = z.output<typeof keySchema>;

export const newKeySchema = keySchema.extend({ key: z.string().describe('Shown only in this answer.') });

/** As the API shows them. The command line has no roles, and so no actions. */
export const keyRecord = withApproval('keys', keySchema);
export const newKeyRecord = withApproval('keys', newKeySchema);
