import type { Command } from 'commander';
import { dataCommand, type DataFlags } from '../data-command';

export function declareDoctor(program: Command): void {
  dataCommand(program, 'doctor', 'Try the database, the broker, the bank and SAAS, and say what to mend.')
    .addHelpText('after', '\nIt changes nothing. Exits with 0 if no check failed, 1 if one did, and 2 on wrong use.')
    .action(async (flags: DataFlags) => (await import('./doctor/run')).doctor(flags));
}
