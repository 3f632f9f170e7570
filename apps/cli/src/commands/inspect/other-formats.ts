import { describeBai2, inspectBai2, looksLikeBai2 } from '@fisc/bai2';
import {
  describeFixedWidth,
  inspectFixedWidth,
  type Layout,
  LayoutError,
  loadLayout,
  loadLayoutFile,
  loadLayouts,
  recogniseLayout,
} from '@fisc/fixed-width';
import type { FileReport, ShownRecord } from '@fisc/text';
import { CommandFailure, EXIT } from '../../exit';
import type { Input } from './input';
import type { Printer } from './printer';
import { type InspectOptions, refusal, type Report } from './report';

/** These formats are read whole. */
const MAX_BYTES = 100_000_000;
const UNKNOWN_FORMAT =
  'The file does not begin like NACHA, BAI2 or a known fixed-width layout. If it is fixed-width, name one with --layout.';

export async function inspectOtherFormat(input: Input, options: InspectOptions, printer: Printer): Promise<Report> {
  // The description for people is made from the records.
  const reading = { lenient: options.lenient, records: options.records || !options.json };

  async function print<Found extends FileReport<string, object>>(
    title: string,
    report: Found,
    describe: (report: Found) => string[],
  ) {
    printer.line(title);
    for (const record of options.records ? (report.records ?? []) : []) {
      printer.record(record, () => recordLines(record));
      await printer.flushIfFull();
    }
    for (const line of describe(options.records ? { ...report, records: [] } : report)) printer.line(line);
    return report;
  }

  if (!options.layout && looksLikeBai2(input.sample)) {
    return print('BAI2 file', inspectBai2(input.whole(MAX_BYTES), reading), describeBai2);
  }
  const layout = chooseLayout(input.sample, options);
  if (!layout) return refusal('unknown_format', UNKNOWN_FORMAT);
  return print('Fixed-width file', inspectFixedWidth(input.whole(MAX_BYTES), layout, reading), describeFixedWidth);
}

function chooseLayout(sample: string, { layout, layouts }: InspectOptions): Layout | undefined {
  try {
    if (!layout) return recogniseLayout(sample, loadLayouts(layouts));
    return /\.json$/i.test(layout) ? loadLayoutFile(layout) : loadLayout(layout, layouts);
  } catch (error) {
    throw error instanceof LayoutError ? new CommandFailure(error.message, EXIT.usage) : error;
  }
}

function recordLines({ line, type, fields }: ShownRecord): string[] {
  const shown = Object.entries(fields).filter(([, value]) => value !== undefined);
  const show = (value: unknown) => (typeof value === 'string' ? value : JSON.stringify(value));
  return [`line ${line}: ${type}`, ...shown.map(([name, value]) => `  ${name.padEnd(28)}  ${show(value)}`.trimEnd())];
}
