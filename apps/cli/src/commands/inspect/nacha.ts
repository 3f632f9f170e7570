import { formatDollars } from '@fisc/money';
import { listingListener, NachaScanner, type RecordView, recordViewListener, remittanceLines } from '@fisc/nacha';
import type { Input } from './input';
import { count, type Printer } from './printer';
import type { InspectOptions, Report } from './report';

/** About ten million records. */
const MAX_BYTES = 1_000_000_000;
const MAX_LISTED_LINES = 2_000;

export async function inspectNacha(input: Input, options: InspectOptions, printer: Printer): Promise<Report> {
  printer.line('NACHA file');
  const scanner = new NachaScanner(options, listenerFor(options, printer));
  for (const piece of input.pieces(MAX_BYTES)) {
    if (scanner.write(piece).stopped) break;
    await printer.flushIfFull();
  }
  const report = scanner.end();

  const { batches, entries, addenda, debitCents, creditCents } = report.summary;
  printer.line('');
  printer.line(
    `${count(batches, 'batch', 'batches')}, ${count(entries, 'entry', 'entries')}, ${count(addenda, 'addenda', 'addenda')}`,
  );
  printer.line(`Debits ${formatDollars(debitCents)}, credits ${formatDollars(creditCents)}`);
  if (!report.valid && report.problems.some(({ code }) => code === 'missing_file_header')) {
    printer.line("Banks' return files often lack headers and controls. Add --lenient to read one.");
  }
  return { format: 'nacha', ...report };
}

function listenerFor({ json, records }: InspectOptions, printer: Printer) {
  if (records) return recordViewListener((view) => printer.record(view, () => recordLines(view)));
  return json ? undefined : listingListener((line) => printer.line(line), MAX_LISTED_LINES);
}

function recordLines({ line, type, fields, remittance }: RecordView): string[] {
  const fieldLines = fields.map(({ name, start, end, value, meaning }) => {
    const positions = start === end ? String(start) : `${start}-${end}`;
    return `${positions.padStart(5)}  ${name.padEnd(28)}  ${value}${meaning ? `  (${meaning})` : ''}`.trimEnd();
  });
  const details = [...fieldLines, ...remittanceLines(remittance ?? {})];
  return [`line ${line}: ${type}`, ...details.map((detail) => `  ${detail}`)];
}
