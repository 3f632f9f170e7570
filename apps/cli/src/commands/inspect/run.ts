import { looksLikeNacha } from '@fisc/nacha';
import { EXIT } from '../../exit';
import { refuseForeignFile } from './foreign-files';
import { Input, TooLargeError } from './input';
import { inspectNacha } from './nacha';
import { JsonPrinter, type Printer, TextPrinter } from './printer';
import { type InspectOptions, refusal, type Report } from './report';

/** Prints the report, and gives the exit code. */
export async function inspect(path: string, options: InspectOptions): Promise<number> {
  const input = new Input(path);
  const printer = options.json ? new JsonPrinter() : new TextPrinter();
  const report = await read(input, options, printer)
    .catch(refuseIfTooLarge)
    .finally(() => input.close());
  printer.report(report);
  await printer.flush();
  return report.valid ? EXIT.ok : EXIT.failed;
}

async function read(input: Input, options: InspectOptions, printer: Printer): Promise<Report> {
  const refused = refuseForeignFile(input);
  if (refused) return refused;
  if (!options.layout && looksLikeNacha(input.sample)) return inspectNacha(input, options, printer);
  const { inspectOtherFormat } = await import('./other-formats');
  return inspectOtherFormat(input, options, printer);
}

function refuseIfTooLarge(error: unknown): Report {
  if (!(error instanceof TooLargeError)) throw error;
  const limit = `${error.maxBytes / 1_000_000} MB`;
  return refusal('file_too_large', `The file is too large: the limit for its format is ${limit}. Ask for it in parts.`);
}
