import type { Command } from 'commander';
import { dataCommand } from '../data-command';
import type { RotationFlags } from './encryption-run';

const HOW = `
To change the master key too, first give every process the new one as FISC_ENCRYPTION_KEY and the
old one as FISC_PREVIOUS_ENCRYPTION_KEYS. With --master-only, only this command needs them.`;

export function declareEncryption(program: Command): void {
  const encryption = program.command('encryption').description('Rotate the encryption keys.');

  dataCommand(encryption, 'rotate', 'Encrypt account numbers and files with a new data key, while Fisc runs.')
    .option('--master-only', 'only wrap the data keys with FISC_ENCRYPTION_KEY')
    .addHelpText('after', HOW)
    .action(async (flags: RotationFlags) => (await import('./encryption-run')).rotate(flags));
}
