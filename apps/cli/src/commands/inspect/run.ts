import { looksLikeNacha } from '@fisc/nacha';
import { decodeSample } from '@fisc/text';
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
  const refused = refuseForeignFile(input.head);
  if (refused) return refused;
  const sample = decodeSample(input.head);
  if (looksLikeNacha(sample)) return inspectNacha(input, options, printer);
  return refusal('unknown_format', 'The file does not begin like NACHA, BAI2 or any known fixed-width layout.');
}

function refuseIfTooLarge(error: unknown): Report {
  if (!(error instanceof TooLargeError)) throw error;
  const limit = `${error.maxBytes / 1_000_000} MB`;
  return refusal('file_too_large', `The file is too large: the limit for its format is ${limit}. Ask for it in parts.`);
}
