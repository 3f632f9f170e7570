import { type Command, Option } from 'commander';
import type { ConvertOptions } from './convert/run';

const FORMS = ['json', 'csv', 'fixed'];

export function declareConvert(program: Command): void {
  program
    .command('convert')
    .description('Turn a fixed-width file into JSON or CSV, or those and .xlsx back. Nothing is masked.')
    .argument('<file>', 'the file, or - for standard input')
    .addOption(new Option('--to <form>', "by default json, or fixed when the file isn't").choices(FORMS))
    .addOption(new Option('--from <form>', 'by default told from its name or content; csv covers .xlsx').choices(FORMS))
    .option('-o, --output <file>', 'write here, not to standard output; .json and .csv imply --to')
    .option('--layout <name>', 'PX, IN, PO, CC, payroll-earnings, a layout of the site, or a .json file')
    .addOption(new Option('--layouts <path>', "the site's layouts: a folder or a file").env('FISC_LAYOUTS'))
    .addOption(new Option('--encoding <name>', 'of fixed-width output').choices(['ascii', 'ebcdic']))
    .addOption(new Option('--line-end <kind>', 'of fixed-width output').choices(['lf', 'crlf', 'none']))
    .option('--lenient', 'read a fixed-width file that lacks its header or trailer records')
    .addHelpText(
      'after',
      '\nExits with 0 when done, 1 if the file has errors (nothing is written), and 2 on wrong use.',
    )
    .action(async (file: string, options: ConvertOptions) => {
      const { convert } = await import('./convert/run');
      await convert(file, options);
    });
}
