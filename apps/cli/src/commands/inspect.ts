import { type Command, Option } from 'commander';
import type { InspectOptions } from './inspect/report';

export function declareInspect(program: Command): void {
  program
    .command('inspect')
    .description('Read and check a NACHA, BAI2 or SAAS file. Account numbers are masked.')
    .argument('<file>', 'the file, or - for standard input')
    .option('--json', 'print {format, valid, summary, problems} as JSON')
    .option('--records', 'add every record with its fields')
    .option('--lenient', "make missing header and control records warnings, as banks' return files need")
    .option('--layout <name|file>', 'read it by this fixed-width layout, rather than recognise its format')
    .addOption(new Option('--layouts <path>', "the site's layouts: a folder or a file").env('FISC_LAYOUTS'))
    .addHelpText('after', '\nExits with 0 if the file is valid, 1 if it is not, and 2 if it cannot be opened.')
    .action(async (file: string, options: InspectOptions) => {
      const { inspect } = await import('./inspect/run');
      process.exitCode = await inspect(file, options);
    });
}
