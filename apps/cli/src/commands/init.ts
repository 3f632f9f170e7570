import type { Command } from 'commander';
import { dataCommand } from '../data-command';
import type { InitFlags } from './init-run';

export function declareInit(program: Command): void {
  dataCommand(program, 'init', 'Write a settings file and the encryption key, and add the first administrator.')
    .option('--admin <name>', "the first administrator's name", 'admin')
    .addHelpText(
      'after',
      '\nSettings in the environment, such as DATABASE_URL, are used and written to the file. Nothing is overwritten.',
    )
    .action(async (_, command: Command) => (await import('./init-run')).init(command.optsWithGlobals<InitFlags>()));
}
