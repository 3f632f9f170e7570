import { type Cents, formatDollars } from '@fisc/money';
import { type FileReport, type InspectOptions, maskAccount, type ShownRecord, toAscii } from '@fisc/text';
import { isNumeric, type Layout, recordNamed, signedValue } from './layout';
import { readFixedWidth, type ReadRecord } from './read-fixed-width';

export interface FixedWidthSummary {
  layout: string;
  records: number;
  /** The number of records of each kind. */
  counts: Record<string, number>;
  /** The signed sum of the fields named `amountCents`. */
  totalCents: Cents;
}

export type FixedWidthReport = FileReport<'fixed-width', FixedWidthSummary>;

const MOST_DESCRIBED = 50;

function summarise(layout: Layout, records: ReadRecord[]): FixedWidthSummary {
  const counts: Record<string, number> = {};
  let total = 0n;
  for (const kind of layout.records) {
    const ofKind = records.filter(({ type }) => type === kind.name);
    counts[kind.name] = ofKind.length;
    const amount = kind.fields.find((field) => field.name === 'amountCents' && isNumeric(field));
    if (amount) total = ofKind.reduce((sum, { fields }) => sum + signedValue(fields, amount), total);
  }
  return { layout: layout.name, records: records.length, counts, totalCents: Number(total) };
}

function masked(layout: Layout, record: ReadRecord): ShownRecord {
  const fields = { ...record.fields };
  for (const { name, mask } of recordNamed(layout, record.type)!.fields) {
    // A site that forgets `mask` on an account number must not lose by it.
    if ((mask ?? /^account(Number)?$/.test(name)) && name in fields) fields[name] = maskAccount(String(fields[name]));
  }
  return { ...record, fields };
}

export function inspectFixedWidth(
  content: Uint8Array | string,
  layout: Layout,
  options: InspectOptions = {},
): FixedWidthReport {
  const { valid, records, problems } = readFixedWidth(content, layout, options);
  const report: FixedWidthReport = { format: 'fixed-width', valid, summary: summarise(layout, records), problems };
  if (!Number.isSafeInteger(report.summary.totalCents)) {
    const message = 'The amounts add up to more than can be counted exactly, so the summary is rounded.';
    problems.push({ severity: 'warning', line: 1, field: 'amountCents', code: 'total_too_large', message });
  }
  return options.records ? { ...report, records: records.map((record) => masked(layout, record)) } : report;
}

function describeRecord({ line, type, fields }: ShownRecord): string {
  const values = Object.entries(fields).map(([name, value]) =>
    name.endsWith('Cents') && typeof value === 'number'
      ? `${name.slice(0, -5)} ${formatDollars(value)}`
      : `${name} ${value}`,
  );
  return toAscii(`  line ${line}, ${type}: ${values.join(', ')}`);
}

/** Lines for a terminal: the totals, then the first records if the report holds them. */
export function describeFixedWidth({ summary, records = [] }: FixedWidthReport): string[] {
  const counts = Object.entries(summary.counts).map(([kind, count]) => `${count} ${kind}`);
  const unlisted = records.length - MOST_DESCRIBED;
  return [
    `Layout: ${summary.layout}`,
    `Records: ${counts.join(', ')}`,
    `Total: ${formatDollars(BigInt(summary.totalCents))}`,
    ...records.slice(0, MOST_DESCRIBED).map(describeRecord),
    ...(unlisted > 0 ? [`and ${unlisted} more records`] : []),
  ];
}
