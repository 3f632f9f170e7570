import { Argument, type Command, Option } from 'commander';
import { portArgument, timeArgument } from '../arguments';
import type { SandboxFlags } from './sandbox-run';

export function declareSandbox(program: Command): void {
  program
    .command('sandbox')
    .summary('Run Fisc with a stand-in bank and a clock that can be moved.')
    .description(
      'Runs all services on one loopback port, with a stand-in bank. On its first start it plays a sample week.',
    )
    .addArgument(
      new Argument(
        '[part...]',
        'run only these parts here, and the others in other processes over the same folder, DATABASE_URL and KAFKA_BROKERS',
      ).choices(['bank', 'settlement', 'spi', 'disbursement', 'reconciliation']),
    )
    .option('--data <dir>', 'where its database and files are kept', '.fisc')
    .option('--port <n>', 'the port (default: 8080, or a free one if that is taken)', portArgument)
    .option('--empty', 'play no sample week')
    .option(
      '--now <time>',
      'stop the clock at this time until it is moved; a restart resumes at the stored time',
      timeArgument,
    )
    .addOption(
      new Option('--bank <mode>', 'with manual, the bank sends nothing').choices(['auto', 'manual']).default('auto'),
    )
    .action(async (parts: string[], flags: SandboxFlags) => (await import('./sandbox-run')).runSandbox(parts, flags));
}
