import { reasonBody } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { newUserBody, userChangeBody, userSchema, UsersService } from '../../../access/src';
import { allPages, argumentsOf, withAccess } from '../access-command';
import type { DataFlags } from '../data-command';
import { print, table } from '../output';

export interface UserFlags extends DataFlags {
  roles?: string[];
  agencies?: string[];
  displayName?: string;
  reason?: string;
}

function tableOf(users: ReturnType<typeof userSchema.parse>[]): string[] {
  return table([
    ['NAME', 'ROLES', 'AGENCIES', 'STATUS', 'MANAGED BY'],
    ...users.map((user) => [user.name, user.roles.join(), user.agencies.join(), user.status, user.managedBy]),
  ]);
}

async function writeUser(flags: DataFlags, work: (users: UsersService, tx: Tx) => Promise<unknown>): Promise<void> {
  const written = await withAccess(flags, (fisc) =>
    fisc.write('access', (tx) => work(fisc.get('access', UsersService), tx)),
  );
  const user = userSchema.parse(written);
  print(flags, user, ...tableOf([user]));
}

export const newUserOf = (name: string, { roles, agencies, displayName }: UserFlags) =>
  argumentsOf(newUserBody, { name, roles, agencies, displayName });

export function createUser(name: string, flags: UserFlags): Promise<void> {
  const user = newUserOf(name, flags);
  return writeUser(flags, (users, tx) => users.create(tx, user));
}

export function changeUser(name: string, flags: UserFlags): Promise<void> {
  const { roles, agencies, displayName, reason } = flags;
  const change = argumentsOf(userChangeBody, { roles, agencies, displayName, reason });
  return writeUser(flags, async (users, tx) => users.change(tx, await users.idOf(tx, name), change));
}

export function switchUser(action: 'disable' | 'enable', name: string, flags: UserFlags): Promise<void> {
  const { reason } = argumentsOf(reasonBody, { reason: flags.reason });
  return writeUser(flags, async (users, tx) => users[action](tx, await users.idOf(tx, name), reason));
}

export async function listUsers(flags: DataFlags): Promise<void> {
  const found = await withAccess(flags, (fisc) =>
    allPages((cursor) => fisc.get('access', UsersService).list({ cursor, limit: 1000, order: 'asc' })),
  );
  const users = userSchema.array().parse(found);
  print(flags, users, ...tableOf(users));
}
