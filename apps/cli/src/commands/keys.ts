import type { Command } from 'commander';
import { timeArgument } from '../arguments';
import { dataCommand } from '../data-command';
import type { KeyFlags } from './keys-run';
import { withGrantOptions } from './users';

const run = () => import('./keys-run');

export function declareKeys(program: Command): void {
  const keys = program.command('keys').description('Create, list, expire and revoke API keys.');

  withGrantOptions(dataCommand(keys, 'create <user>', 'Make a key, and show it once. With --roles, add the user too.'))
    .option('--label <text>', 'what it is for')
    .option('--expires-at <time>', 'when it stops working, such as 2028-01-01T00:00:00-06:00', timeArgument)
    .action(async (user: string, flags: KeyFlags) => (await run()).createKey(user, flags));
  dataCommand(keys, 'list', 'List the keys.')
    .option('--user <name>', "only this user's")
    .option('--status <status>', 'only those that are pending, active, expired or revoked')
    .action(async (flags: KeyFlags) => (await run()).listKeys(flags));
  dataCommand(keys, 'expire <key>', 'Set when a key stops working. Name it by its id or its prefix.')
    .option('--at <time>', 'the default is now', timeArgument)
    .action(async (key: string, flags: KeyFlags) => (await run()).expireKey(key, flags));
  dataCommand(keys, 'revoke <key>', 'Stop a key now. Name it by its id or its prefix.')
    .option('--reason <text>', 'for the audit log')
    .action(async (key: string, flags: KeyFlags) => (await run()).revokeKey(key, flags));
}
