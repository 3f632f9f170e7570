import { decodeText, detectEncoding, type FileProblem, ProblemLog, quote } from '@fisc/text';
import { Controls, type Placed } from './controls';
import { FieldRefusal, readField } from './field-values';
import { type Field, type FieldValue, type Layout, type RecordLayout, widthOf } from './layout';
import { PLACEHOLDER, type RecordLine, recordLines } from './record-lines';

export interface ReadRecord {
  line: number;
  type: string;
  /** Without the constants and the blank fields. */
  fields: Record<string, FieldValue>;
}

export interface FixedWidthReading {
  valid: boolean;
  records: ReadRecord[];
  problems: FileProblem[];
}

const cut = (text: string, field: Field) => text.slice(field.from - 1, field.to).padEnd(widthOf(field));
const constantsOf = (kind: RecordLayout) => kind.fields.filter(({ constant }) => constant !== undefined);
const holds = (text: string, field: Field) => cut(text, field).trimEnd() === field.constant;

/** The kind whose constants all match; else one whose first constant does; else the one that has none. */
function kindOf(layout: Layout, text: string): RecordLayout | undefined {
  const marked = layout.records.filter((kind) => constantsOf(kind).length > 0);
  return (
    marked.find((kind) => constantsOf(kind).every((field) => holds(text, field))) ??
    marked.find((kind) => holds(text, constantsOf(kind)[0]!)) ??
    layout.records.find((kind) => !marked.includes(kind))
  );
}

/** The first position that holds something although no field covers it. */
function strayPosition(kind: RecordLayout, text: string): number | undefined {
  let covered = 0;
  for (const { from, to } of [...kind.fields, { from: text.length + 1, to: 0 }]) {
    const offset = text.slice(covered, from - 1).search(/\S/);
    if (offset >= 0) return covered + offset + 1;
    covered = to;
  }
  return undefined;
}

function readLine(layout: Layout, source: RecordLine, isEbcdic: boolean, log: ProblemLog): Placed | undefined {
  const { line, text } = source;
  if (source.isCutOff || text.trimEnd().length > layout.recordLength) {
    const message = `The record has ${text.length} characters, and those of ${layout.name} have ${layout.recordLength}.`;
    log.error(line, null, 'record_length', source.isCutOff ? `${message} Is the file cut off?` : message);
  }
  const kind = kindOf(layout, text);
  if (!kind) {
    log.error(line, null, 'unknown_record', `No record of ${layout.name} starts like ${quote(text.slice(0, 6))}.`);
    return undefined;
  }
  const record: Placed = { line, kind, values: {} };
  for (const field of kind.fields) {
    const value = readField(field, cut(text, field).replaceAll(PLACEHOLDER, ''), isEbcdic);
    if (value instanceof FieldRefusal) {
      log.error(line, field.name, value.code, value.message);
      record.isDamaged = true;
    } else if (value !== undefined && field.constant === undefined) record.values[field.name] = value;
  }
  const stray = strayPosition(kind, text.slice(0, layout.recordLength));
  if (stray) log.warn(line, null, 'filler_not_blank', `Position ${stray} belongs to no field, and was not read.`);
  return record;
}

/** Reads a file in any encoding, and checks its order, counts and totals. Problems are reported, never thrown. */
export function readFixedWidth(
  content: Uint8Array | string,
  layout: Layout,
  { lenient = false } = {},
): FixedWidthReading {
  const isEbcdic = typeof content !== 'string' && detectEncoding(content) === 'ebcdic';
  const text = typeof content === 'string' ? content : decodeText(content);
  const log = new ProblemLog();
  const controls = new Controls(layout, log, lenient);
  const records: ReadRecord[] = [];
  let lastLine = 0;
  for (const source of recordLines(text, layout.recordLength)) {
    if (log.isFull) break;
    lastLine = source.line;
    const record = readLine(layout, source, isEbcdic, log);
    if (!record) continue;
    // Controls fills in blanks, and the file's own values must stay as they are.
    records.push({ line: record.line, type: record.kind.name, fields: { ...record.values } as ReadRecord['fields'] });
    controls.add(record);
  }
  if (lastLine === 0) log.error(1, null, 'empty_file', 'The file is empty.');
  else controls.finish(lastLine);
  return { valid: log.errorCount === 0, records, problems: log.list() };
}

/** The layout of a file, from its decoded start. A layout without constants must read a whole record without fault. */
export function recogniseLayout(sample: string, layouts: Iterable<Layout>): Layout | undefined {
  let best: { layout: Layout; evidence: number } | undefined;
  for (const layout of layouts) {
    const [first, second] = recordLines(sample, layout.recordLength);
    const evidence = Math.max(...[first, second].map((source) => (source ? evidenceFor(layout, source) : 0)));
    if (evidence > (best?.evidence ?? 0)) best = { layout, evidence };
  }
  return best?.layout;
}

function evidenceFor(layout: Layout, source: RecordLine): number {
  const log = new ProblemLog();
  const record = readLine(layout, source, false, log);
  const constants = record ? constantsOf(record.kind) : [];
  const isFaultless = log.errorCount === 0;
  if (!constants.every((field) => holds(source.text, field))) return 0;
  const marks = constants.reduce((total, field) => total + field.constant!.length, 0);
  return isFaultless ? marks + 1 : marks > 1 ? marks : 0;
}
