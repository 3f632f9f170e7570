import type { Command } from 'commander';
import { dataCommand, type DataFlags } from '../data-command';
import type { PauseFlags } from './backup/pause';
import type { RestoreFlags } from './backup/restore';

export function declareBackup(program: Command): void {
  dataCommand(program, 'backup <folder>', 'Copy the embedded database into a new folder, also while Fisc runs.').action(
    async (folder: string, flags: DataFlags) => (await import('./backup/take')).backUp(folder, flags),
  );

  dataCommand(program, 'restore <folder>', 'Put a backup in place of the embedded database, with deliveries paused.')
    .option('--replace', 'move a database that is already there aside')
    .action(async (folder: string, flags: RestoreFlags) => (await import('./backup/restore')).restore(folder, flags));

  const deliveries = program.command('deliveries').description('Pause the files to the bank and SAAS.');
  dataCommand(deliveries, 'pause', 'Run it on a restored database before Fisc starts. BFC staff end the pause.')
    .requiredOption('--reason <text>', 'for the alert and the audit log: say to which time it was restored')
    .action(async (flags: PauseFlags) => (await import('./backup/pause')).pause(flags));
}
