import type { Command } from 'commander';
import { dataCommand, listArgument } from '../data-command';
import type { UserFlags } from './users-run';

const run = () => import('./users-run');

export const withGrantOptions = (command: Command): Command =>
  command
    .option('--roles <list>', 'of portal, agency, bfc, banking, auditor and admin', listArgument)
    .option('--agencies <list>', 'the agencies of the role agency, such as 848,838', listArgument)
    .option('--display-name <text>', "the person's full name");

export function declareUsers(program: Command): void {
  const users = program.command('users').description('Add, list, change and disable users.');

  withGrantOptions(dataCommand(users, 'create <name>', 'Add a person or a program.')).action(
    async (name: string, flags: UserFlags) => (await run()).createUser(name, flags),
  );
  dataCommand(users, 'list', 'List the users.').action(async (flags: UserFlags) => (await run()).listUsers(flags));
  withGrantOptions(dataCommand(users, 'change <name>', "Replace a user's roles or agencies."))
    .requiredOption('--reason <text>', 'for the audit log')
    .action(async (name: string, flags: UserFlags) => (await run()).changeUser(name, flags));
  dataCommand(users, 'disable <name>', "Stop a user's keys and sessions.")
    .requiredOption('--reason <text>', 'for the audit log')
    .action(async (name: string, flags: UserFlags) => (await run()).switchUser('disable', name, flags));
  dataCommand(users, 'enable <name>', 'Let a disabled user in again.')
    .requiredOption('--reason <text>', 'for the audit log')
    .action(async (name: string, flags: UserFlags) => (await run()).switchUser('enable', name, flags));
}
