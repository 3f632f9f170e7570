import { ROLES } from '@fisc/access';
import { field, listQuery, shownTime, withActions } from '@fisc/http';
import { z } from 'zod';

const STATUSES = ['active', 'disabled'] as const;

/** No colon: that marks an operator at the command line in the audit log. */
export const userName = z
  .string()
  .trim()
  .toLowerCase()
  .regex(/^[\p{L}\d][\p{L}\d._@+'\\-]{0,199}$/u, 'expected a name such as pat.example or an e-mail address')
  .refine((name) => !['system', 'anonymous'].includes(name), 'is reserved');

const roles = z.array(z.enum(ROLES)).min(1, 'expected at least one role').max(20);
const agencies = z.array(field.agency).max(1000);

export const newUserBody = z.strictObject({
  name: userName,
  displayName: field.text(200).optional(),
  roles,
  agencies: agencies.default([]),
});
export type NewUser = z.output<typeof newUserBody>;

export const userChangeBody = z.strictObject({
  displayName: field.text(200).optional(),
  roles: roles.optional(),
  agencies: agencies.optional(),
  reason: field.reason,
});
export type UserChange = z.output<typeof userChangeBody>;

export const usersQuery = listQuery({
  role: z.enum(ROLES),
  agency: field.agency,
  status: z.enum(STATUSES),
  q: field.text(200).describe('Part of a name.'),
});
export type UsersQuery = z.output<typeof usersQuery>;

export const userSchema = z.object({
  id: z.string(),
  name: z.string(),
  displayName: z.string().nullable(),
  roles: z.array(z.enum(ROLES)),
  agencies: z.array(z.string()),
  status: z.enum(STATUSES),
  managedBy: z.enum(['fisc', 'provider']).describe("With `provider`, the user's groups decide roles and agencies."),
  createdAt: shownTime,
  disabledAt: shownTime.nullable(),
});

/** As the API shows it. The command line has no roles, and so no actions. */
export const userRecord = withActions('users', userSchema);
