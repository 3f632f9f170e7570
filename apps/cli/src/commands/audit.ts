import type { Command } from 'commander';
import { dataCommand } from '../data-command';
import type { AuditFlags } from './audit-run';

export function declareAudit(program: Command): void {
  const audit = program.command('audit').description('Check the audit log.');

  dataCommand(audit, 'verify', "Look for changed and missing entries in every service's audit log.")
    .option('--anchor <file>', 'also require the seals noted in this file, and then note the newest ones in it')
    .addHelpText('after', '\nExits with 0 if the log is intact, 1 if it is not or cannot be read, and 2 on wrong use.')
    .action(async (flags: AuditFlags) => (await import('./audit-run')).verify(flags));
}
