import { Argument, type Command } from 'commander';

export function declareServe(program: Command): void {
  program
    .command('serve')
    .summary('Run the services with the real clock and the real bank.')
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
    .addHelpText('after', '\nSIGTERM or Ctrl-C finishes the work in hand. Exits with 2 if the settings need mending.')
    .action(async (services: string[]) => (await import('./serve-run')).runServe(services));
}
