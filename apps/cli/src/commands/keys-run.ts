import type { Tx } from '@fisc/write-path';
import {
  keySchema,
  keysQuery,
  KeysService,
  newKeyBody,
  newKeySchema,
  type ShownKey,
  UsersService,
} from '../../../access/src';
import { allPages, argumentsOf, withAccess } from '../access-command';
import { print, table } from '../output';
import { newUserOf, type UserFlags } from './users-run';

export interface KeyFlags extends UserFlags {
  label?: string;
  expiresAt?: Date;
  at?: Date;
  user?: string;
  status?: string;
}

const tableOf = (keys: ShownKey[]) =>
  table([
    ['ID', 'USER', 'PREFIX', 'STATUS', 'EXPIRES', 'LABEL'],
    ...keys.map((key) => [key.id, key.user, key.prefix, key.status, key.expiresAt, key.label]),
  ]);

export async function createKey(user: string, flags: KeyFlags): Promise<void> {
  const newKey = argumentsOf(newKeyBody, { user, label: flags.label, expiresAt: flags.expiresAt?.toISOString() });
  const newUser = (flags.roles ?? flags.agencies ?? flags.displayName) && newUserOf(user, flags);
  const made = await withAccess(flags, (fisc) =>
    fisc.write('access', async (tx) => {
      if (newUser) await fisc.get('access', UsersService).create(tx, newUser);
      return newKeySchema.parse(await fisc.get('access', KeysService).create(tx, newKey));
    }),
  );
  print(flags, made, ...tableOf([made]), '', 'The key is shown only now:', made.key);
}

export async function listKeys(flags: KeyFlags): Promise<void> {
  const query = argumentsOf(keysQuery, { user: flags.user, status: flags.status });
  const found = await withAccess(flags, (fisc) =>
    allPages((cursor) => fisc.get('access', KeysService).list({ ...query, cursor })),
  );
  const keys = keySchema.array().parse(found);
  print(flags, keys, ...tableOf(keys));
}

async function changeKey(
  name: string,
  flags: KeyFlags,
  work: (keys: KeysService, tx: Tx, id: string) => Promise<unknown>,
) {
  const changed = await withAccess(flags, (fisc) => {
    const keys = fisc.get('access', KeysService);
    return fisc.write('access', async (tx) => keySchema.parse(await work(keys, tx, await keys.idOf(tx, name))));
  });
  print(flags, changed, ...tableOf([changed]));
}

export const expireKey = (name: string, flags: KeyFlags): Promise<void> =>
  changeKey(name, flags, (keys, tx, id) => keys.expire(tx, id, flags.at));

export const revokeKey = (name: string, flags: KeyFlags): Promise<void> =>
  changeKey(name, flags, (keys, tx, id) => keys.revoke(tx, id, flags.reason));
