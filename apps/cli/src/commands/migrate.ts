import type { Command } from 'commander';
import { dataCommand, type DataFlags } from '../data-command';

export function declareMigrate(program: Command): void {
  dataCommand(program, 'migrate', "Bring every service's schema up to date.").action(async (flags: DataFlags) =>
    (await import('./migrate-run')).migrate(flags),
  );
}
