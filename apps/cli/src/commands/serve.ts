import { Argument, type Command } from 'commander';

export function declareServe(program: Command): void {
  program
    .command('serve')
    .summary('run the services for real')
    .description(
      'Runs the services with the real clock and the real bank. Settings come from the environment and fisc.env.',
    )
    .addArgument(
      new Argument('[service...]', 'the default is all four').choices([
        'settlement',
        'spi',
        'disbursement',
        'reconciliation',
      ]),
    )
    .action(async (services: string[]) => (await import('./serve-run')).runServe(services));
}
