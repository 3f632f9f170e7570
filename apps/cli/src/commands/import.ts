import { Argument, type Command, Option } from 'commander';
import { IMPORT_KINDS } from './import/kinds';
import type { ImportOptions } from './import/run';

export function declareImport(program: Command): void {
  const kinds = Object.entries(IMPORT_KINDS).map(([kind, { summary }]) => `  ${kind.padEnd(16)}${summary}`);
  program
    .command('import')
    .description('Load a CSV or .xlsx file into a running Fisc: all of it, or none.')
    .addArgument(new Argument('<kind>', 'what the file holds').choices(Object.keys(IMPORT_KINDS)))
    .argument('<file>', 'the file, or - for standard input')
    .option('--dry-run', 'show what would change, and every bad row, without changing anything')
    .option('--carried-over', 'payees: their accounts were approved in an older system, and need no prenote')
    .option('--control-total <dollars>', 'claims, fund-balances, payroll, warrants: what the amounts must add up to')
    .option('--json', "print the API's answer")
    .addOption(new Option('--url <address>', "Fisc's address (default: the sandbox's)").env('FISC_URL'))
    .addOption(
      new Option('--key <key>', "an API key (default: the sandbox's, for its own address only)").env('FISC_KEY'),
    )
    .option('--data <dir>', "the running sandbox's folder", '.fisc')
    .addHelpText(
      'after',
      `\nKinds:\n${kinds.join('\n')}\n\nExits with 0 when the file is good, 1 if it is refused, and 2 on wrong use.`,
    )
    .action(async (kind: string, file: string, options: ImportOptions) => {
      const { importFile } = await import('./import/run');
      await importFile(kind, file, options);
    });
}
