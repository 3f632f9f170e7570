import { describeProblem, encodeEbcdic, type FileProblem, ProblemLog, quote } from '@fisc/text';
import { Controls, type Placed } from './controls';
import { FieldRefusal, writeField } from './field-values';
import { type FixedRecord, type Layout, LINE_ENDS, recordNamed } from './layout';

export interface WriteOptions extends Partial<Pick<Layout, 'encoding' | 'lineEnd'>> {
  /** A service offers all that it knows, and a site's layout takes what it needs. */
  ignoreUnknownFields?: boolean;
}

/** A problem's line is the record's place in the list, from 1. */
export class UnwritableRecords extends Error {
  constructor(
    layout: Layout,
    readonly problems: FileProblem[],
  ) {
    super(`The records do not fit the layout ${layout.name}: ${problems.slice(0, 5).map(describeProblem).join(' ')}`);
  }
}

function withDefaults({ kind, values }: Placed): void {
  for (const { name, type, signedBy } of kind.fields) {
    const amount = values[name];
    if (!signedBy || typeof amount !== 'number' || values[signedBy.field] !== undefined) continue;
    // An unsigned field leaves its sign to the other one.
    const isMoved = amount < 0 && type === 'number';
    values[signedBy.field] = isMoved ? signedBy.negative : signedBy.positive;
    if (isMoved) values[name] = -amount;
  }
  for (const field of kind.fields) {
    const fixed = field.constant ?? field.default;
    if (fixed !== undefined) values[field.name] ??= fixed;
  }
}

function place(layout: Layout, record: FixedRecord, line: number, options: WriteOptions, log: ProblemLog) {
  const kind = recordNamed(layout, record.type);
  if (!kind) {
    const kinds = layout.records.map(({ name }) => name).join(', ');
    log.error(line, null, 'unknown_record', `${quote(record.type)} is not one of the records: ${kinds}.`);
    return undefined;
  }
  const placed: Placed = { line, kind, values: {} };
  for (const [name, value] of Object.entries(record.fields)) {
    if (value === null || value === undefined || value === '') continue;
    if (kind.fields.some((field) => field.name === name)) placed.values[name] = value;
    else if (!options.ignoreUnknownFields) log.error(line, name, 'unknown_field', `A ${kind.name} has no such field.`);
  }
  withDefaults(placed);
  return placed;
}

function writeRecord({ line, kind, values }: Placed, blank: Buffer, log: ProblemLog): void {
  for (const field of kind.fields) {
    const value = values[field.name];
    if (value === undefined && !field.required) continue;
    const written = writeField(field, value);
    if (written instanceof FieldRefusal) log.error(line, field.name, written.code, written.message);
    else blank.write(written, field.from - 1, 'latin1');
  }
}

/**
 * Writes records in the order given. Constants, copies, sequence numbers, counts and totals are filled in where they
 * are left out, and checked where they are given. Throws `UnwritableRecords` with every value that does not fit.
 */
export function writeFixedWidth(layout: Layout, records: readonly FixedRecord[], options: WriteOptions = {}): Buffer {
  const log = new ProblemLog();
  const controls = new Controls(layout, log);
  const placed = records.flatMap((record, at) => place(layout, record, at + 1, options, log) ?? []);
  for (const record of placed) controls.add(record);
  controls.finish(records.length);
  const blank = ' '.repeat(layout.recordLength) + LINE_ENDS[options.lineEnd ?? layout.lineEnd];
  const file = Buffer.alloc(placed.length * blank.length, blank);
  placed.forEach((record, at) => writeRecord(record, file.subarray(at * blank.length), log));
  if (log.errorCount > 0) throw new UnwritableRecords(layout, log.list());
  return (options.encoding ?? layout.encoding) === 'ebcdic' ? encodeEbcdic(file.toString('latin1')) : file;
}
